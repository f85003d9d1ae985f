#include "unit.h"

int cgetc(int fd)
{
	int c = __unit_get(fd);

	return c < 0 ? 0 : c;
}
