#include "format.h"

int __sprint(char *buffer, const char *format, va_list arguments)
{
	struct sink sink;

	sink.next = buffer;
	sink.end = NULL;
	__format(&sink, format, arguments);
	*sink.next = '\0';
	return sink.count;
}
