#include <unistd.h>
#include <sys/v6.h>

int getuid(void)
{
	return __sys(SC_getuid, 0) & 0377;
}
