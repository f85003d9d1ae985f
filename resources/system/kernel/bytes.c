/* Copying and clearing. */
#include "kernel.h"

/* By words where both places are even. They must not overlap. */
void copy(const void *from, void *to, unsigned bytes)
{
	register const char *in = from;
	register char *out = to;
	register unsigned count;

	if ((((unsigned)in | (unsigned)out) & 1) == 0 && (count = bytes >> 3) != 0) {
		register const int *words_in = from;
		register int *words_out = to;

		do {
			*words_out++ = *words_in++;
			*words_out++ = *words_in++;
			*words_out++ = *words_in++;
			*words_out++ = *words_in++;
		} while (--count != 0);
		in = (const char *)words_in;
		out = (char *)words_out;
		bytes &= 7;
	}
	if ((count = bytes) != 0)
		do
			*out++ = *in++;
		while (--count != 0);
}

/* The place and the size must be even. */
void clear(void *words, unsigned bytes)
{
	register int *word = words;
	register unsigned count;

	for (count = bytes >> 3; count != 0; count--) {
		*word++ = 0;
		*word++ = 0;
		*word++ = 0;
		*word++ = 0;
	}
	for (count = bytes >> 1 & 3; count != 0; count--)
		*word++ = 0;
}

unsigned smaller(unsigned a, unsigned b)
{
	return a < b ? a : b;
}
