#include <stdlib.h>
#include "heap.h"

void free(void *block)
{
	if (block != NULL)
		__release(block);
}
