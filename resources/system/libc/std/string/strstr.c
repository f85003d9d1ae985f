#include <string.h>

char *strstr(const char *text, const char *part)
{
	register const char *have, *want;

	do {
		for (have = text, want = part; *want && *have == *want; want++)
			have++;
		if (*want == '\0')
			return (char *)text;
	} while (*text++);
	return NULL;
}
