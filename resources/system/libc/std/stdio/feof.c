#include "stream.h"

int feof(FILE *stream)
{
	return (stream->_flag & AT_END) != 0;
}
