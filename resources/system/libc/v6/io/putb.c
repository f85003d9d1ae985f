#include "buffer.h"
#include "system.h"

int __drain(register struct buf *buffer)
{
	int result = 0;

	if (buffer->next > buffer->data)
		result = sys_write(buffer->fd, buffer->data, buffer->next - buffer->data);
	buffer->next = buffer->data;
	buffer->left = BUFFER_SIZE;
	return result;
}

void __putb(int c, register struct buf *buffer)
{
	if (buffer->left <= 0)
		__drain(buffer);
	buffer->left--;
	*buffer->next++ = c;
}
