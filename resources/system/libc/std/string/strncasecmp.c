#include <ctype.h>
#include <strings.h>

int strncasecmp(const char *left, const char *right, size_t limit)
{
	int order = 0;

	while (limit-- != 0 && (order = tolower(*left & 0377) - tolower(*right++ & 0377)) == 0)
		if (*left++ == '\0')
			break;
	return order;
}
