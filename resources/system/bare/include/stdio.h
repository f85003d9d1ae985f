#
/* On a bare machine, standard I/O is the console. */
#ifndef _STDIO_H
#define _STDIO_H 1

#define EOF (-1)

#ifdef __STDC__
#include <stddef.h>
int getchar(void);
int putchar(int c);
int puts(const char *text);
int printf(const char *format, ...);
#endif

#endif
