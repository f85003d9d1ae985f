#include "buffer.h"

int getc(struct buf *buffer)
{
	if (buffer->left <= 0)
		return __getb(buffer);
	buffer->left--;
	return *buffer->next++ & 0377;
}
