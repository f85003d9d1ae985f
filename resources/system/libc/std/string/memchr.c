#include <string.h>

void *memchr(const void *block, int c, register size_t size)
{
	register const char *next = block;

	for (; size != 0; size--, next++)
		if (*next == (char)c)
			return (void *)next;
	return NULL;
}
