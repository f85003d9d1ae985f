#include <stdlib.h>

extern unsigned long __state;

/* The Seventh Edition's sequence. Its low bits repeat quickly, so the high ones are used. */
int rand(void)
{
	__state = __state * 1103515245L + 12345;
	return (int)(__state >> 16) & RAND_MAX;
}
