#include "stream.h"

void rewind(FILE *stream)
{
	fseek(stream, 0, SEEK_SET);
	stream->_flag &= ~FAILED;
}
