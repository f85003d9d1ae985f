#include <sys/v6.h>

int seek(int fd, int offset, int how)
{
	return __sys0(SC_seek, fd, offset, how);
}
