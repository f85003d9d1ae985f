#include <unistd.h>
#include "system.h"

int isatty(int fd)
{
	return __isatty(fd);
}
