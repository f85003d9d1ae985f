#include "heap.h"
#include "system.h"
#include "unit.h"

int cclose(int fd)
{
	cflush(fd);
	if (IS_UNIT(fd) && __units[fd] != 0) {
		__release(__units[fd]);
		__units[fd] = 0;
	}
	return sys_close(fd);
}
