#include "stream.h"

int getc(FILE *stream)
{
	return GET(stream);
}
