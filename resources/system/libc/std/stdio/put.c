/* Output to a stream. */
#include "stream.h"
#include "system.h"

/* Set by the start-up code of a program that uses V6's library too. */
int __mixed;

static int write_out(register FILE *stream, const char *data, size_t count)
{
	if (stream->_flag & APPENDS) {
		sys_seek_end(stream->_file);
		stream->_flag &= ~PLACED;
	}
	if (count != 0 && (size_t)sys_write(stream->_file, data, count) != count) {
		stream->_flag |= FAILED;
		return EOF;
	}
	stream->_offset += count;
	return 0;
}

int __flush(register FILE *stream)
{
	size_t count = stream->_ptr - stream->_base;

	if (!(stream->_flag & WRITING))
		return 0;
	stream->_flag &= ~WRITING;
	stream->_ptr = stream->_base;
	stream->_room = 0;
	return write_out(stream, stream->_base, count);
}

int __flush_all(void)
{
	register FILE *stream;
	int result = 0;

	for (stream = _iob; stream < _iob + _NFILE; stream++)
		result |= __flush(stream);
	return result;
}

/* A terminal is unbuffered, as in the Seventh Edition: games print a prompt and then sleep. */
static void decide_buffering(register FILE *stream)
{
	stream->_flag |= DECIDED;
	if ((stream == stdout && __mixed) || __isatty(stream->_file))
		stream->_flag |= UNBUFFERED;
}

size_t __put(register FILE *stream, register const char *data, size_t count)
{
	register size_t left;
	int line_ended = 0;

	if (!(stream->_flag & CAN_WRITE)) {
		stream->_flag |= FAILED;
		return 0;
	}
	if (!(stream->_flag & DECIDED))
		decide_buffering(stream);
	if (stream->_flag & UNBUFFERED)
		return write_out(stream, data, count) == 0 ? count : 0;

	if (!(stream->_flag & WRITING)) {
		__cleanup = (void (*)(void))__flush_all;
		stream->_cnt = 0;
		stream->_ptr = stream->_base;
	}
	for (left = count; left != 0; left--) {
		if (stream->_ptr == stream->_base + stream->_bufsiz && __flush(stream) != 0)
			return 0;
		stream->_flag |= WRITING;
		if ((*stream->_ptr++ = *data++) == '\n')
			line_ended = 1;
	}
	if (stream->_flag & BY_LINE)
		return line_ended && __flush(stream) != 0 ? 0 : count;
	if (count != 0)
		stream->_room = stream->_base + stream->_bufsiz - stream->_ptr;
	return count;
}
