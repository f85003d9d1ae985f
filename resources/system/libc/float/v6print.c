#include "buffer.h"
#include "decimal.h"

#define MOST_PLACES 80

/* V6's %e counts all the digits in its precision, and always has a point. */
int __v6_float(char *text, const double *value, int letter, int precision)
{
	struct decimal number;
	register char *next = text;
	register int at;

	precision = precision < 0 ? 6 : precision > MOST_PLACES ? MOST_PLACES : precision;
	__decimal(&number, value, precision, letter == 'f' ? AFTER_POINT | AS_ON_V6 : AS_ON_V6);
	if (number.negative)
		*next++ = '-';
	if (letter == 'f') {
		if (number.point <= 0)
			*next++ = '0';
		for (at = 0; at < number.point; at++)
			*next++ = DIGIT_AT(&number, at);
		if (precision > 0)
			*next++ = '.';
		for (at = number.point; at < number.point + precision; at++)
			*next++ = DIGIT_AT(&number, at);
		return next - text;
	}
	if (precision > 0)
		*next++ = DIGIT_AT(&number, 0);
	*next++ = '.';
	for (at = 1; at < precision; at++)
		*next++ = DIGIT_AT(&number, at);
	*next++ = 'e';
	*next++ = number.point > 0 ? '+' : '-';
	at = number.point > 0 ? number.point - 1 : 1 - number.point;
	*next++ = '0' + at / 10;
	*next++ = '0' + at % 10;
	return next - text;
}
