#include "stream.h"

int putc(int c, FILE *stream)
{
	return PUT(c, stream);
}
