#include "stream.h"

size_t fread(void *items, size_t size, size_t count, register FILE *stream)
{
	register char *next = items;
	char *end = next + size * count;
	register int c;

	while (next != end && (c = GET(stream)) != EOF)
		*next++ = c;
	return size == 0 ? 0 : (size_t)(next - (char *)items) / size;
}
