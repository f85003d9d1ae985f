#include <stdlib.h>

int mbtowc(wchar_t *wide, const char *bytes, size_t size)
{
	if (bytes == NULL)
		return 0;
	if (size == 0)
		return -1;
	if (wide != NULL)
		*wide = *bytes & 0377;
	return *bytes != '\0';
}
