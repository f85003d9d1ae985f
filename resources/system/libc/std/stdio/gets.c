#include "stream.h"

char *gets(char *line)
{
	register char *next = line;
	register int c;

	while ((c = GET(stdin)) != EOF && c != '\n')
		*next++ = c;
	if (c == EOF && next == line)
		return NULL;
	*next = '\0';
	return line;
}
