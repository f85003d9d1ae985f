#include <unistd.h>
#include <sys/v6.h>

int close(int fd)
{
	return __sys0(SC_close, fd);
}
