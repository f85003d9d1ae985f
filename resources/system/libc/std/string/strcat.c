#include <string.h>

char *strcat(char *to, register const char *from)
{
	register char *end = to;

	while (*end)
		end++;
	while ((*end++ = *from++) != '\0')
		continue;
	return to;
}
