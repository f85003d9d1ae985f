#include "command.h"

/* Whether the next line starts with y. It reads no further, as a script may be the input. */
int confirmed(void)
{
	char first = '\n', c;

	read(0, &first, 1);
	for (c = first; c != '\n' && read(0, &c, 1) == 1;)
		continue;
	return first == 'y';
}
