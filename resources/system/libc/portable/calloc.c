#include "heap.h"

char *calloc(unsigned count, unsigned size)
{
	char *space = (unsigned long)count * size > LARGEST_REQUEST ? 0 : __alloc(count * size);

	return space != 0 ? space : (char *)-1;
}
