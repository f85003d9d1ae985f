#include <time.h>
#include <sys/v6.h>

clock_t clock(void)
{
	struct v6_times used;

	__sys(SC_times, 0, &used);
	return (clock_t)used.v_utime + used.v_stime;
}
