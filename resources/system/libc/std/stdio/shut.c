#include "heap.h"
#include "stream.h"
#include "system.h"

int __close(register FILE *stream)
{
	int result;

	if (stream == NULL || stream->_flag == 0)
		return EOF;
	result = __flush(stream);
	result |= sys_close(stream->_file);
	if (stream->_flag & OWN_BUFFER)
		__release(stream->_base);
	stream->_flag = stream->_cnt = stream->_room = 0;
	return result;
}
