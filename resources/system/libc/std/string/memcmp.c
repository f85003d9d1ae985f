#include <string.h>

int memcmp(const void *left, const void *right, register size_t size)
{
	register const unsigned char *a = left, *b = right;

	for (; size != 0; size--)
		if (*a++ != *b++)
			return a[-1] - b[-1];
	return 0;
}
