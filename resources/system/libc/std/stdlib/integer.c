#include <limits.h>
#include "integer.h"
#include "scan.h"

void __integer(struct integer *result, const char *text, char **end, int base)
{
	register const char *next = text;
	unsigned long most;
	int digit;

	while (IS_BLANK(*next))
		next++;
	result->size = result->too_large = 0;
	result->negative = *next == '-';
	if (*next == '-' || *next == '+')
		next++;
	if ((base == 0 || base == 16) && *next == '0' && (next[1] | 040) == 'x' &&
	    __digit(next[2]) < 16) {
		next += 2;
		base = 16;
	} else if (base == 0)
		base = *next == '0' ? 8 : 10;
	if (base >= 2 && base <= 36)
		for (most = ULONG_MAX / base; (digit = __digit(*next)) < base; text = ++next) {
			result->too_large |= result->size > most;
			result->size = result->size * base + digit;
			result->too_large |= result->size < (unsigned long)digit;
		}
	if (end != 0)
		*end = (char *)text;
}
