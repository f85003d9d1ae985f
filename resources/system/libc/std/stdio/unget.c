#include "stream.h"

int __unget(int c, register FILE *stream)
{
	if (c == EOF || !(stream->_flag & CAN_READ) || __flush(stream) != 0)
		return EOF;
	if (stream->_cnt == 0)
		stream->_ptr = stream->_base + stream->_bufsiz;
	if (stream->_ptr == stream->_base)
		return EOF;
	stream->_flag &= ~AT_END;
	stream->_cnt++;
	return (*--stream->_ptr = c) & 0377;
}
