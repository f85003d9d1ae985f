#include <unistd.h>
#include "system.h"

off_t lseek(int fd, off_t offset, int whence)
{
	return __lseek(fd, offset, whence);
}
