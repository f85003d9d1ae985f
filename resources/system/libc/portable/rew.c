#include "system.h"
#include "unit.h"

void rew(int fd)
{
	struct unit *unit = __unit(fd);

	cflush(fd);
	if (unit != 0) {
		unit->next = unit->end;
		unit->ended = 0;
	}
	sys_seek(fd, 0, 0);
}
