#include <strings.h>

void bzero(void *block, size_t size)
{
	memset(block, 0, size);
}
