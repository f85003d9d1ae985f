#include <sys/v6.h>

int times(struct v6_times *used)
{
	return __sys0(SC_times, 0, used);
}
