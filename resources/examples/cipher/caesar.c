/* The library that both programs link: see "libraries" in sixth.json. */
#include "caesar.h"

int
place(c)
{
	if (c >= 'a' && c <= 'z')
		return c - 'a';
	return c >= 'A' && c <= 'Z' ? c - 'A' : -1;
}

int
shift(c, by)
{
	register int from = place(c);

	/* The remainder of a negative number is negative, so go round once more. */
	return from < 0 ? c : c - from + (from + by % LETTERS + LETTERS) % LETTERS;
}
