#include <unistd.h>
#include <sys/v6.h>

int chmod(const char *name, int mode)
{
	return __sys0(SC_chmod, 0, name, mode);
}
