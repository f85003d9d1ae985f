#include "stream.h"

int ungetc(int c, FILE *stream)
{
	return __unget(c, stream);
}
