/* The shell's patterns. A backslash makes the next character an ordinary one. */
#include <stddef.h>
#include "wildcard.h"

/* What follows the class, if the character is in it. */
static const char *in_class(const char *p, int c)
{
	int low, high, found = 0;

	while (*p != ']') {
		if (*p == 0)
			return NULL;
		p += *p == '\\' && p[1];
		low = high = *p++;
		if (*p == '-' && p[1] != ']' && p[1] != 0) {
			p += p[1] == '\\' && p[2] ? 2 : 1;
			high = *p++;
		}
		found |= low <= c && c <= high;
	}
	return found ? p + 1 : NULL;
}

int matches_wildcard(const char *p, const char *name)
{
	for (; *p && *p != '/'; name++) {
		if (*p == '*') {
			while (*p == '*')
				p++;
			while (!matches_wildcard(p, name))
				if (*name++ == 0)
					return 0;
			return 1;
		}
		if (*name == 0)
			return 0;
		if (*p == '[') {
			if ((p = in_class(p + 1, *name)) == NULL)
				return 0;
		} else if (*p == '?')
			p++;
		else {
			p += *p == '\\';
			if (*p++ != *name)
				return 0;
		}
	}
	return *name == 0;
}
