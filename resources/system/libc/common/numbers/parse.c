#include <errno.h>
#include "decimal.h"
#include "scan.h"

#define LARGEST_EXPONENT 3000

/* Reads "e-12" if it is there, and gives what follows. */
static const char *read_exponent(const char *text, int *exponent)
{
	const char *next = text + 1;

	*exponent = 0;
	if (*text != 'e' && *text != 'E')
		return text;
	if (*next == '+' || *next == '-')
		next++;
	if (!IS_DIGIT(*next))
		return text;
	for (; IS_DIGIT(*next); next++)
		if (*exponent < LARGEST_EXPONENT)
			*exponent = *exponent * 10 + *next - '0';
	if (text[1] == '-')
		*exponent = -*exponent;
	return next;
}

double __strtod(const char *text, char **end)
{
	const char *next = text, *digits;
	int negative, points = 0, exponent;
	double value = 0;

	while (IS_BLANK(*next))
		next++;
	negative = *next == '-';
	if (*next == '+' || *next == '-')
		next++;
	for (digits = next; IS_DIGIT(*next) || (*next == '.' && points == 0); next++)
		points += *next == '.';
	if (next - digits > points) {
		text = read_exponent(next, &exponent);
		if (__binary(&value, digits, next, exponent) != 0)
			errno = ERANGE;
	}
	if (end != 0)
		*end = (char *)text;
	return negative ? -value : value;
}
