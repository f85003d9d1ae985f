#include "command.h"

/* As realloc, for `count' items, but it never fails. */
void *resize(void *block, unsigned count, unsigned size)
{
	if (count > (unsigned)-1 / size || (block = realloc(block, count * size)) == NULL)
		quit(NULL, "out of memory");
	return block;
}
