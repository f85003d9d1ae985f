#include "stream.h"

int fgetc(FILE *stream)
{
	return GET(stream);
}
