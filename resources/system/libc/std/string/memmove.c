#include <string.h>

void *memmove(void *to, const void *from, register size_t size)
{
	register char *target = to;
	register const char *source = from;

	if (target < source)
		for (; size != 0; size--)
			*target++ = *source++;
	else
		for (target += size, source += size; size != 0; size--)
			*--target = *--source;
	return to;
}
