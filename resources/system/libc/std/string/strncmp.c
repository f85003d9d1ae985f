#include <string.h>

int strncmp(register const char *left, register const char *right, register size_t limit)
{
	for (; limit != 0; limit--, left++, right++)
		if (*left != *right || *left == '\0')
			return (*left & 0377) - (*right & 0377);
	return 0;
}
