#include "scan.h"

/* A program with no floating point has nowhere to put one, but it may skip one with %*f. */
int __scan_float(struct source *source, void *result, int is_double)
{
	int found = 0, c;

	(void)is_double;
	if (result != 0)
		return 0;
	for (c = source->c; IS_DIGIT(c) || c == '.' || c == '+' || c == '-' || (c | 040) == 'e';) {
		found |= IS_DIGIT(c);
		c = __advance(source);
	}
	return found;
}
