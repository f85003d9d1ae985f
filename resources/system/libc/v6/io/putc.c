#include <errno.h>
#include "buffer.h"

int putc(int c, struct buf *buffer)
{
	if (buffer->left <= 0) {
		errno = 0;
		__drain(buffer);
	}
	buffer->left--;
	*buffer->next++ = c;
	return c;
}
