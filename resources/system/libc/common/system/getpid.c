#include <unistd.h>
#include <sys/v6.h>

int getpid(void)
{
	return __sys(SC_getpid, 0);
}
