#include <unistd.h>
#include "system.h"

off_t tell(int fd)
{
	return __lseek(fd, 0, SEEK_CUR);
}
