#include <stdlib.h>

void cfree(void *block)
{
	free(block);
}
