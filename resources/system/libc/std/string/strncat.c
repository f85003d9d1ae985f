#include <string.h>

char *strncat(char *to, register const char *from, register size_t limit)
{
	register char *end = to;

	while (*end)
		end++;
	for (; limit != 0 && *from; limit--)
		*end++ = *from++;
	*end = '\0';
	return to;
}
