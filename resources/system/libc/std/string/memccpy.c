#include <string.h>

void *memccpy(void *to, const void *from, int last, size_t size)
{
	register char *next = to;
	register const char *source = from;

	while (size-- != 0)
		if ((*next++ = *source++) == (char)last)
			return next;
	return NULL;
}
