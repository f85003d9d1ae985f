#include <unistd.h>
#include <sys/v6.h>

int geteuid(void)
{
	return __sys(SC_getuid, 0) >> 8 & 0377;
}
