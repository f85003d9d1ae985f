#include <sys/v6.h>

int getgid(void)
{
	return __sys(SC_getgid, 0);
}
