#include "stream.h"

char *fgets(char *line, int size, register FILE *stream)
{
	register char *next = line;
	register int c = 0;

	if (size <= 0)
		return NULL;
	while (--size > 0 && c != '\n' && (c = GET(stream)) != EOF)
		*next++ = c;
	if (c == EOF && next == line)
		return NULL;
	*next = '\0';
	return line;
}
