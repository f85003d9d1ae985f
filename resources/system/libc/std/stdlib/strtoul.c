#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include "integer.h"

unsigned long strtoul(const char *text, char **end, int base)
{
	struct integer number;

	__integer(&number, text, end, base);
	if (number.too_large) {
		errno = ERANGE;
		return ULONG_MAX;
	}
	return number.negative ? -number.size : number.size;
}
