#include <unistd.h>
#include <sys/v6.h>

int creat(const char *name, int mode)
{
	return __sys(SC_creat, 0, name, mode);
}
