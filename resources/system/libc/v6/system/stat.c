#include <sys/v6.h>

int stat(const char *name, struct v6_stat *status)
{
	return __sys0(SC_stat, 0, name, status);
}
