/* The portable library's buffer for each descriptor, made when it is first used. */
#include "heap.h"
#include "system.h"
#include "unit.h"

struct unit *__units[UNITS];

struct unit *__unit(int fd)
{
	register struct unit *unit;

	if (!IS_UNIT(fd))
		return 0;
	if (__units[fd] == 0 && (__units[fd] = unit = __alloc(sizeof *unit)) != 0) {
		unit->next = unit->end = unit->data + PUSHBACK;
		unit->pending = unit->ended = 0;
		unit->is_terminal = __isatty(fd);
	}
	return __units[fd];
}

int __unit_get(int fd)
{
	register struct unit *unit = __unit(fd);
	int count;

	if (unit == 0)
		return -1;
	if (unit->next == unit->end) {
		unit->next = unit->end = unit->data + PUSHBACK;
		count = sys_read(fd, unit->next, UNIT_SIZE);
		if ((unit->ended = count <= 0) != 0)
			return -1;
		unit->end += count;
	}
	return *unit->next++ & 0377;
}
