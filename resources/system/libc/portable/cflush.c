#include "system.h"
#include "unit.h"

int cflush(int fd)
{
	struct unit *unit = IS_UNIT(fd) ? __units[fd] : 0;
	int count = unit != 0 ? unit->pending : 0;

	if (count == 0)
		return 0;
	unit->pending = 0;
	return sys_write(fd, unit->data, count) == count ? 0 : -1;
}
