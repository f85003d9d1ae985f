#include <errno.h>
#include "buffer.h"

int fflush(struct buf *buffer)
{
	errno = 0;
	return __drain(buffer);
}
