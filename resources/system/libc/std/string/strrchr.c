#include <string.h>

char *strrchr(register const char *text, int c)
{
	register const char *last = NULL;

	for (;; text++) {
		if (*text == (char)c)
			last = text;
		if (*text == '\0')
			return (char *)last;
	}
}
