#include <string.h>

int strcmp(register const char *left, register const char *right)
{
	for (; *left == *right && *left; left++)
		right++;
	return (*left & 0377) - (*right & 0377);
}
