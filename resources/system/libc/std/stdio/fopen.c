#include "stream.h"

FILE *fopen(const char *name, const char *mode)
{
	return __open(name, mode, __unused_stream());
}
