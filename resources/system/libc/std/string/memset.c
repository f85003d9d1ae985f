#include <string.h>

void *memset(void *block, register int c, register size_t size)
{
	register char *next = block;

	for (; size != 0; size--)
		*next++ = c;
	return block;
}
