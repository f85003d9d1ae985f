#include <unistd.h>
#include <sys/v6.h>

int getgid(void)
{
	return __sys(SC_getgid, 0) & 0377;
}
