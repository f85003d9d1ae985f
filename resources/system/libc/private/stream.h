/*
 * Inside standard I/O. A stream is either reading, with `_cnt' bytes in hand,
 * or WRITING, with the bytes from `_base' to `_ptr' still to go out. `_cnt' and
 * `_room' are above zero only when a byte can pass with no other check.
 */
#ifndef PRIVATE_STREAM_H
#define PRIVATE_STREAM_H

#include <stdarg.h>
#include <stdio.h>

#define CAN_READ   00001
#define CAN_WRITE  00002
#define APPENDS    00004
#define WRITING    00010
#define AT_END     00020
#define FAILED     00040
#define BY_LINE    00100
#define UNBUFFERED 00200	/* each call's output is written before it returns */
#define DECIDED    00400	/* the kind of buffering is settled */
#define OWN_BUFFER 01000	/* the buffer is from the heap */
#define PLACED     02000	/* `_offset' is right */

#define GET(stream) \
	((stream)->_cnt > 0 ? ((stream)->_cnt--, *(stream)->_ptr++ & 0377) : __fill(stream))
#define PUT(c, stream) \
	((stream)->_room > 0 ? ((stream)->_room--, (*(stream)->_ptr++ = (c)) & 0377) : \
	    __putc(c, stream))

int __fill(FILE *stream);
int __unget(int c, FILE *stream);
int __fscan(FILE *stream, const char *format, va_list arguments);

size_t __put(FILE *stream, const char *data, size_t count);
int __putc(int c, FILE *stream);
int __puts(const char *text, FILE *stream);
int __flush(FILE *stream);
int __flush_all(void);

FILE *__unused_stream(void);
FILE *__attach(FILE *stream, int fd, const char *mode);
FILE *__open(const char *name, const char *mode, FILE *stream);
int __close(FILE *stream);

/* The process behind each descriptor that popen made. */
extern int __child[_NFILE];

#endif
