#include <limits.h>
#include "heap.h"
#include "stream.h"

int setvbuf(register FILE *stream, char *buffer, int mode, size_t size)
{
	int flags = mode == _IONBF ? UNBUFFERED : mode == _IOLBF ? BY_LINE : 0;

	if ((flags == 0 && mode != _IOFBF) || __flush(stream) != 0)
		return EOF;
	if (size == 0 || size > INT_MAX) {
		buffer = NULL;
		size = BUFSIZ;
	}
	if (mode == _IONBF) {
		buffer = &stream->_onebyte;
		size = 1;
	} else if (buffer == NULL) {
		if ((buffer = __alloc(size)) == NULL)
			return EOF;
		flags |= OWN_BUFFER;
	}
	if (stream->_flag & OWN_BUFFER)
		__release(stream->_base);
	stream->_flag = (stream->_flag & ~(UNBUFFERED | BY_LINE | OWN_BUFFER)) | DECIDED | flags;
	stream->_ptr = stream->_base = buffer;
	stream->_bufsiz = size;
	stream->_cnt = 0;
	return 0;
}
