#include "buffer.h"
#include "system.h"

int fopen(const char *name, struct buf *buffer)
{
	int fd = sys_open(name, 0);

	if (fd < 0)
		return -1;
	buffer->fd = fd;
	buffer->left = 0;
	return 0;
}
