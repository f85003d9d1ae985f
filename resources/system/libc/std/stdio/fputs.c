#include "stream.h"

int fputs(const char *text, FILE *stream)
{
	return __puts(text, stream);
}
