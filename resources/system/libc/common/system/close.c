#include <unistd.h>
#include "system.h"

int close(int fd)
{
	return sys_close(fd);
}
