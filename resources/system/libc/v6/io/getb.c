#include "buffer.h"
#include "system.h"

int __getb(register struct buf *buffer)
{
	if (--buffer->left < 0) {
		buffer->next = buffer->data;
		buffer->left = sys_read(buffer->fd, buffer->data, BUFFER_SIZE) - 1;
		if (buffer->left < 0)
			return -1;
	}
	return *buffer->next++ & 0377;
}
