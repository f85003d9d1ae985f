#include <sys/v6.h>

int fstat(int fd, struct v6_stat *status)
{
	return __sys0(SC_fstat, fd, status);
}
