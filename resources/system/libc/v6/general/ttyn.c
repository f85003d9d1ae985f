#include "system.h"

int ttyn(int fd)
{
	const char *name = __ttyname(fd);

	if (name == 0)
		return 'x';
	while (name[1])
		name++;
	return *name;
}
