#include <stdio.h>
#include "scan.h"

int sscanf(const char *text, const char *format, ...)
{
	struct source source;
	va_list arguments;

	va_start(arguments, format);
	__from_text(&source, text);
	return __scan(&source, format, arguments);
}
