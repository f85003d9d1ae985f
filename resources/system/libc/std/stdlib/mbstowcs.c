#include <stdlib.h>

size_t mbstowcs(wchar_t *wide, const char *bytes, size_t count)
{
	size_t done = 0;

	while (done < count && (wide[done] = bytes[done] & 0377) != 0)
		done++;
	return done;
}
