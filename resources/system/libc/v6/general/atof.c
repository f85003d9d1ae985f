#include "decimal.h"
#include "scan.h"

#define LARGEST_EXPONENT 3000

/* What V6 gives for a number that is too large: the word 077777 and three zeros. */
#define VERY_LARGE 1.69476569462576773795e38

/* Neither the number nor its exponent may have a plus. */
double atof(const char *text)
{
	const char *digits, *end;
	int negative, points = 0, exponent = 0, downwards = 0;
	double value;

	while (*text == ' ')
		text++;
	negative = *text == '-';
	for (digits = text += negative; IS_DIGIT(*text) || (*text == '.' && points == 0); text++)
		points += *text == '.';
	end = text;
	if (*text == 'e' || *text == 'E') {
		downwards = *++text == '-';
		for (text += downwards; IS_DIGIT(*text) && exponent < LARGEST_EXPONENT; text++)
			exponent = exponent * 10 + *text - '0';
	}
	if (__binary(&value, digits, end, downwards ? -exponent : exponent) > 0)
		value = VERY_LARGE;
	return negative ? -value : value;
}
