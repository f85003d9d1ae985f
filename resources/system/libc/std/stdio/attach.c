#include <errno.h>
#include "heap.h"
#include "stream.h"

FILE *__unused_stream(void)
{
	register FILE *stream;

	for (stream = _iob; stream < _iob + _NFILE; stream++)
		if (stream->_flag == 0)
			return stream;
	errno = EMFILE;
	return NULL;
}

/* Makes a closed stream that of a descriptor. With no memory for a buffer, it does without. */
FILE *__attach(register FILE *stream, int fd, const char *mode)
{
	stream->_flag = *mode == 'r' ? CAN_READ : *mode == 'a' ? CAN_WRITE | APPENDS : CAN_WRITE;
	for (; *mode; mode++)
		if (*mode == '+')
			stream->_flag |= CAN_READ | CAN_WRITE;
	if ((stream->_base = __alloc(BUFSIZ)) != NULL) {
		stream->_bufsiz = BUFSIZ;
		stream->_flag |= OWN_BUFFER;
	} else {
		stream->_base = &stream->_onebyte;
		stream->_bufsiz = 1;
		stream->_flag |= UNBUFFERED;
	}
	stream->_ptr = stream->_base;
	stream->_cnt = stream->_room = 0;
	stream->_file = fd;
	return stream;
}
