#include <string.h>

size_t strcspn(const char *text, const char *stops)
{
	register const char *end = text;

	while (strchr(stops, *end) == NULL)
		end++;
	return end - text;
}
