#include <stdlib.h>

extern unsigned long __state;

/* A linear congruence modulo 2^32. Its low bits repeat quickly, so the high ones are used. */
int rand(void)
{
	__state = __state * 1664525L + 1013904223L;
	return (int)(__state >> 16) & RAND_MAX;
}
