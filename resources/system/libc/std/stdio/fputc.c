#include "stream.h"

int fputc(int c, FILE *stream)
{
	return PUT(c, stream);
}
