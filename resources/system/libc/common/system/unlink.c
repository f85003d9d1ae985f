#include <unistd.h>
#include <sys/v6.h>

int unlink(const char *name)
{
	return __sys0(SC_unlink, 0, name);
}
