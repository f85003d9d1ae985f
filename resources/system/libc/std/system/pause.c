#include <unistd.h>
#include <sys/v6.h>

/* A caught signal ends a sleep. */
int pause(void)
{
	while (__sys0(SC_sleep, 3600) == 0)
		continue;
	return -1;
}
