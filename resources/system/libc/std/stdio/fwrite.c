#include "stream.h"

size_t fwrite(const void *items, size_t size, size_t count, FILE *stream)
{
	return size == 0 ? 0 : __put(stream, items, size * count) / size;
}
