#include <unistd.h>
#include <sys/v6.h>

int chdir(const char *name)
{
	return __sys0(SC_chdir, 0, name);
}
