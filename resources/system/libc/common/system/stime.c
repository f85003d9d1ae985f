#include <unistd.h>
#include <sys/v6.h>

int stime(const time_t *now)
{
	return __sys0(SC_stime, (int)(*now >> 16), (int)*now);
}
