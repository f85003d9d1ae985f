#include <errno.h>
#include "system.h"

int __isatty(int fd)
{
	int modes[3];
	int error = errno;
	int result = __sys0(SC_gtty, fd, modes) == 0;

	errno = error;
	return result;
}
