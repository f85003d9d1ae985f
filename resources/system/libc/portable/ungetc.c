#include "unit.h"

int ungetc(int c, int fd)
{
	struct unit *unit = __unit(fd);

	if (unit == 0 || unit->next == unit->data)
		return -1;
	*--unit->next = c;
	return c;
}
