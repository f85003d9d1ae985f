/* The writer of formatted output behind the standard printf functions. */
#ifndef PRIVATE_FORMAT_H
#define PRIVATE_FORMAT_H

#include <stdarg.h>
#include <stdio.h>

#define LEFT      001
#define PLUS      002
#define BLANK     004
#define ALTERNATE 010
#define ZEROS     020

struct sink {
	char *next, *end;			/* where output goes, and where that is full */
	void (*spill)(struct sink *sink);	/* makes room again */
	int count;

	/* The conversion in hand. A precision below zero means none. */
	int flags, width, precision;
};

int __format(struct sink *sink, const char *format, va_list arguments);
int __print(FILE *stream, const char *format, va_list arguments);
int __sprint(char *buffer, const char *format, va_list arguments);

void __emit(struct sink *sink, int c);

/* Writes what comes before a field's `length' characters: the padding, and its sign or "0x". */
void __begin(struct sink *sink, const char *prefix, int length);
const char *__sign(const struct sink *sink, int negative);

/* %e, %f or %g. */
void __put_float(struct sink *sink, const double *value, int letter);

#endif
