#include <stdio.h>
#include <stdlib.h>

/* The older dialects cannot quote the test, and pass a null pointer. */
void __fail(const char *test, const char *file, int line)
{
	fflush(stdout);
	fprintf(stderr, "%s:%d: assertion failed", file, line);
	fprintf(stderr, test != NULL ? ": %s\n" : "\n", test);
	abort();
}
