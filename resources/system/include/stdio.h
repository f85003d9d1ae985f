/* Standard input and output. */
#ifndef _STDIO_H
#define _STDIO_H

/* V6's libraries have other functions of these names. */
#pragma linkname fflush .fflush
#pragma linkname fopen .fopen
#pragma linkname getc .getc
#pragma linkname getchar .getchar
#pragma linkname gets .gets
#pragma linkname getw .getw
#pragma linkname printf .printf
#pragma linkname putc .putc
#pragma linkname putchar .putchar
#pragma linkname puts .puts
#pragma linkname putw .putw
#pragma linkname scanf .scanf
#pragma linkname tmpnam .tmpnam
#pragma linkname ungetc .ungetc

#ifndef NULL
#define NULL 0
#endif

#define EOF    (-1)
#define BUFSIZ 512
#define _NFILE 15

#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2

#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2

#define FOPEN_MAX    _NFILE
#define FILENAME_MAX 128
#define L_tmpnam     20
#define TMP_MAX      32767

typedef struct _iobuf {
	char *_ptr;		/* the next byte to read or write */
	int _cnt;		/* bytes left to read */
	int _room;		/* bytes that can be written with no further check */
	char *_base;
	int _bufsiz;
	int _flag;		/* 0 when the stream is closed */
	long _offset;		/* where the descriptor stands, once that is known */
	char _file;
	char _onebyte;		/* the buffer of an unbuffered stream */
} FILE;

extern FILE _iob[_NFILE];

#define stdin  (&_iob[0])
#define stdout (&_iob[1])
#define stderr (&_iob[2])

#ifdef __STDC__
#include <sys/defs.h>

/* The older dialects' sprintf returns its buffer, not a count. */
#pragma linkname sprintf .sprintf

typedef long fpos_t;

int remove(const char *name);
int rename(const char *from, const char *to);
FILE *tmpfile(void);
char *tmpnam(char *name);

int fclose(FILE *stream);
int fflush(FILE *stream);
FILE *fopen(const char *name, const char *mode);
FILE *freopen(const char *name, const char *mode, FILE *stream);
void setbuf(FILE *stream, char *buffer);
int setvbuf(FILE *stream, char *buffer, int mode, size_t size);

int fprintf(FILE *stream, const char *format, ...);
int printf(const char *format, ...);
int sprintf(char *buffer, const char *format, ...);
int vfprintf(FILE *stream, const char *format, char *arguments);
int vprintf(const char *format, char *arguments);
int vsprintf(char *buffer, const char *format, char *arguments);
int fscanf(FILE *stream, const char *format, ...);
int scanf(const char *format, ...);
int sscanf(const char *text, const char *format, ...);

int fgetc(FILE *stream);
char *fgets(char *line, int size, FILE *stream);
int fputc(int c, FILE *stream);
int fputs(const char *text, FILE *stream);
int getc(FILE *stream);
int getchar(void);
char *gets(char *line);
int putc(int c, FILE *stream);
int putchar(int c);
int puts(const char *text);
int ungetc(int c, FILE *stream);
size_t fread(void *items, size_t size, size_t count, FILE *stream);
size_t fwrite(const void *items, size_t size, size_t count, FILE *stream);

int fgetpos(FILE *stream, fpos_t *position);
int fseek(FILE *stream, long offset, int whence);
int fsetpos(FILE *stream, const fpos_t *position);
long ftell(FILE *stream);
void rewind(FILE *stream);

void clearerr(FILE *stream);
int feof(FILE *stream);
int ferror(FILE *stream);
void perror(const char *prefix);

#ifndef _ANSI_SOURCE
FILE *fdopen(int fd, const char *mode);
int fileno(FILE *stream);
FILE *popen(const char *command, const char *mode);
int pclose(FILE *stream);
#endif
#else
FILE *fopen(), *freopen(), *fdopen(), *popen(), *tmpfile();
char *fgets(), *gets();
long ftell();

/* In _flag, where period programs look. */
#define _IOREAD 001
#define _IOWRT  002
#define _IOEOF  020
#define _IOERR  040
#endif

#endif
