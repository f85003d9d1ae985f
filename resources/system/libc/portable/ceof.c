#include "unit.h"

int ceof(int fd)
{
	struct unit *unit = __unit(fd);

	return unit == 0 || (unit->ended && unit->next == unit->end);
}
