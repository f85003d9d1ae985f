#include "buffer.h"

int getw(struct buf *buffer)
{
	int low = __getb(buffer);
	int high = low < 0 ? -1 : __getb(buffer);

	return high < 0 ? -1 : high << 8 | low;
}
