#include "stream.h"

int __puts(const char *text, FILE *stream)
{
	register const char *end = text;

	while (*end)
		end++;
	return __put(stream, text, end - text) == (size_t)(end - text) ? 0 : EOF;
}
