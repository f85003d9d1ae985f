#include "buffer.h"
#include "unit.h"

#define MOST_PLACES 22

/* The exponent has no plus and no leading zero, and is left out when it is 0. */
void __ftoa(const double *value, char *text, int precision, int letter)
{
	char *end, *exponent;

	precision = precision <= 0 ? 6 : precision > MOST_PLACES ? MOST_PLACES : precision;
	if ((letter | 040) == 'f') {
		text[__v6_float(text, value, 'f', precision)] = '\0';
		return;
	}
	end = exponent = text + __v6_float(text, value, 'e', precision + 1) - (sizeof "e+00" - 1);
	if (exponent[2] != '0' || exponent[3] != '0') {
		*end++ = 'E';
		end += exponent[1] == '-';
		if (exponent[2] != '0')
			*end++ = exponent[2];
		*end++ = exponent[3];
	}
	*end = '\0';
}
