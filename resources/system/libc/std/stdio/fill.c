#include "stream.h"
#include "system.h"

/* Reads more into an empty buffer, and takes its first byte. */
int __fill(register FILE *stream)
{
	int count = -1;

	/* Whoever types the answer must have seen the question. */
	if (stream == stdin)
		__flush(stdout);
	if ((stream->_flag & CAN_READ) && __flush(stream) == 0)
		count = sys_read(stream->_file, stream->_ptr = stream->_base, stream->_bufsiz);
	if (count <= 0) {
		stream->_flag |= count == 0 ? AT_END : FAILED;
		return EOF;
	}
	stream->_offset += count;
	stream->_cnt = count - 1;
	return *stream->_ptr++ & 0377;
}
