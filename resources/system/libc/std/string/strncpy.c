#include <string.h>

char *strncpy(char *to, register const char *from, register size_t size)
{
	register char *next = to;

	for (; size != 0; size--)
		if ((*next++ = *from) != '\0')
			from++;
	return to;
}
