#include <stdlib.h>

int mblen(const char *bytes, size_t size)
{
	return mbtowc(NULL, bytes, size);
}
