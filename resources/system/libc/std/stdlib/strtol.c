#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include "integer.h"

long strtol(const char *text, char **end, int base)
{
	struct integer number;

	__integer(&number, text, end, base);
	if (number.too_large || number.size > (unsigned long)LONG_MAX + number.negative) {
		errno = ERANGE;
		return number.negative ? LONG_MIN : LONG_MAX;
	}
	return number.negative ? -number.size : number.size;
}
