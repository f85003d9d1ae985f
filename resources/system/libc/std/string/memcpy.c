#include <string.h>

void *memcpy(void *to, const void *from, register size_t size)
{
	register char *target = to;
	register const char *source = from;

	for (; size != 0; size--)
		*target++ = *source++;
	return to;
}
