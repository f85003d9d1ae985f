#include <stdlib.h>

size_t wcstombs(char *bytes, const wchar_t *wide, size_t count)
{
	size_t done;

	for (done = 0; done < count; done++) {
		if (wide[done] & ~0377)
			return (size_t)-1;
		if ((bytes[done] = wide[done]) == '\0')
			break;
	}
	return done;
}
