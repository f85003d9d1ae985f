#include "heap.h"

char *alloc(unsigned size)
{
	char *space = __alloc(size);

	return space != 0 ? space : (char *)-1;
}
