#include "unit.h"

int cread(char *items, unsigned size, unsigned count, int fd)
{
	unsigned done;
	int c;

	for (done = 0; done < size * count && (c = __unit_get(fd)) >= 0; done++)
		items[done] = c;
	return size == 0 ? 0 : done / size;
}
