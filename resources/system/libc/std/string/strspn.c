#include <string.h>

size_t strspn(const char *text, const char *allowed)
{
	register const char *end = text;

	while (*end && strchr(allowed, *end) != NULL)
		end++;
	return end - text;
}
