#include <unistd.h>
#include <sys/v6.h>

int sleep(unsigned seconds)
{
	return __sys0(SC_sleep, seconds);
}
