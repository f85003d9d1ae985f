#include "stream.h"

int fflush(FILE *stream)
{
	return stream != NULL ? __flush(stream) : __flush_all();
}
