#include <string.h>

size_t strlen(const char *text)
{
	register const char *past = text;

	while (*past++)
		continue;
	return past - text - 1;
}
