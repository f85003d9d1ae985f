#include "system.h"

int __shut(register int fd)
{
	if (__sys0(SC_close, fd) < 0)
		return -1;
	__place[fd] = 0;
	return 0;
}
