#include "stream.h"

void clearerr(FILE *stream)
{
	stream->_flag &= ~(AT_END | FAILED);
}
