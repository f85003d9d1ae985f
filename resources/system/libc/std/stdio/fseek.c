#include "stream.h"
#include "system.h"

int fseek(register FILE *stream, long offset, int whence)
{
	if (whence == SEEK_CUR) {
		offset += ftell(stream);
		whence = SEEK_SET;
	}
	if (__flush(stream) != 0 || (offset = __lseek(stream->_file, offset, whence)) < 0)
		return -1;
	stream->_offset = offset;
	stream->_flag = (stream->_flag & ~AT_END) | PLACED;
	stream->_cnt = 0;
	return 0;
}
