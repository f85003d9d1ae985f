#include <string.h>

char *strcpy(char *to, register const char *from)
{
	register char *next = to;

	while ((*next++ = *from++) != '\0')
		continue;
	return to;
}
