#include "command.h"

/* An argument that must be a number from 0 to `most'. */
long number(const char *text, int base, long most)
{
	const char *next = text;
	long value = 0;

	do {
		if (*next < '0' || *next >= '0' + base)
			quit(text, base == 8 ? "not an octal number" : "not a number");
		if ((value = value * base + (*next - '0')) > most)
			quit(text, "too large");
	} while (*++next);
	return value;
}
