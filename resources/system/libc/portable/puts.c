#include "unit.h"

char *puts(char *text)
{
	const char *next;

	for (next = text; *next; next++)
		cputc(*next, cout);
	cputc('\n', cout);
	return text;
}
