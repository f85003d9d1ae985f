#include <unistd.h>
#include <sys/v6.h>

int getegid(void)
{
	return __sys(SC_getgid, 0) >> 8 & 0377;
}
