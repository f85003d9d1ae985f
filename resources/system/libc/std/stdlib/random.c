#include <limits.h>

static unsigned long state = 1;

void srandom(unsigned seed)
{
	state = seed;
}

/* A congruence, folded so that both words are good: undeclared, it gives only one. */
long random(void)
{
	state = state * 1664525L + 1013904223L;
	return (state ^ state >> 16) & LONG_MAX;
}
