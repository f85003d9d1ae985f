#include "format.h"

/* The sprintf of k77 and v7, which returns its buffer. */
#pragma linkname old_sprintf _sprintf

char *old_sprintf(char *buffer, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	__sprint(buffer, format, arguments);
	return buffer;
}
