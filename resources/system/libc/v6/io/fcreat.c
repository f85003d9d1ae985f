#include <errno.h>
#include "buffer.h"
#include "system.h"

int fcreat(const char *name, struct buf *buffer)
{
	errno = 0;
	buffer->left = 0;
	buffer->next = 0;
	return buffer->fd = sys_creat(name, 0666);
}
