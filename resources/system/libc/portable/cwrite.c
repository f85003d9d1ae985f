#include "system.h"
#include "unit.h"

int cwrite(const char *items, unsigned size, unsigned count, int fd)
{
	cflush(fd);
	return sys_write(fd, items, size * count) == (int)(size * count) ? (int)count : 0;
}
