#include "stream.h"

int ferror(FILE *stream)
{
	return (stream->_flag & FAILED) != 0;
}
