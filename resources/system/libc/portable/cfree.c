#include "heap.h"

void cfree(void *space)
{
	__release(space);
}
