#include "unit.h"

char *gets(char *line)
{
	char *next = line;
	int c;

	while ((c = __unit_get(cin)) >= 0 && c != '\n')
		*next++ = c;
	*next = '\0';
	return c < 0 && next == line ? 0 : line;
}
