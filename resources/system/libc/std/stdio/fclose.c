#include "stream.h"

int fclose(FILE *stream)
{
	return __close(stream);
}
