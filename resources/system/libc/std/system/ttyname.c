#include <unistd.h>
#include "system.h"

char *ttyname(int fd)
{
	return __ttyname(fd);
}
