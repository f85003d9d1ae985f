#include <time.h>
#include <sys/v6.h>

/* V6's vector of two words is laid out as a long, so one function serves every dialect. */
time_t time(time_t *now)
{
	time_t seconds = __sysl(SC_time, 0, 0);

	if (now != NULL)
		*now = seconds;
	return seconds;
}
