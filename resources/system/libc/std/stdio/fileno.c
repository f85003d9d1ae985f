#include "stream.h"

int fileno(FILE *stream)
{
	return stream->_file;
}
