#include "stream.h"

int __putc(int c, FILE *stream)
{
	char byte = c;

	return __put(stream, &byte, 1) == 1 ? c & 0377 : EOF;
}
