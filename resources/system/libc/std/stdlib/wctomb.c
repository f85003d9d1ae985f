#include <stdlib.h>

int wctomb(char *bytes, wchar_t wide)
{
	if (bytes == NULL)
		return 0;
	if (wide & ~0377)
		return -1;
	*bytes = wide;
	return 1;
}
