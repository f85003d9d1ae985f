#include "system.h"
#include "unit.h"

static void flush_all(void)
{
	int fd;

	for (fd = 0; fd < UNITS; fd++)
		cflush(fd);
}

int cputc(int c, int fd)
{
	register struct unit *unit = __unit(fd);

	if (unit == 0 || unit->is_terminal) {
		sys_write(fd, &c, 1);
		return c;
	}
	__cleanup = flush_all;
	unit->data[unit->pending++] = c;
	if (unit->pending == UNIT_SIZE)
		cflush(fd);
	return c;
}
