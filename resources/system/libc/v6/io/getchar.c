#include "buffer.h"

struct buf fin;

int getchar(void)
{
	int c;

	if (fin.left > 0) {
		fin.left--;
		return *fin.next++ & 0377;
	}
	c = __getb(&fin);
	return c < 0 ? 0 : c;
}
