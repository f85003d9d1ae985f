#include "stream.h"
#include "system.h"

long ftell(register FILE *stream)
{
	if ((stream->_flag & APPENDS) && __flush(stream) != 0)
		return -1;
	if (!(stream->_flag & PLACED)) {
		if ((stream->_offset = __lseek(stream->_file, 0, SEEK_CUR)) < 0)
			return -1;
		stream->_flag |= PLACED;
	}
	if (stream->_flag & WRITING)
		return stream->_offset + (stream->_ptr - stream->_base);
	return stream->_offset - stream->_cnt;
}
