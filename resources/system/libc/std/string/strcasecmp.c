#include <strings.h>

int strcasecmp(const char *left, const char *right)
{
	return strncasecmp(left, right, (size_t)-1);
}
