#include "decimal.h"
#include "format.h"

int __round;		/* the library of k77 and v7 gives it a value */

/* Writes `whole' digits from index `first', then perhaps a point, then `places' more. */
static void put_digits(struct sink *sink, const struct decimal *number, int first, int whole,
    int places, int suffix)
{
	int point = places > 0 || (sink->flags & ALTERNATE);

	__begin(sink, __sign(sink, number->negative), whole + point + places + suffix);
	for (; whole > 0; whole--, first++)
		__emit(sink, DIGIT_AT(number, first));
	if (point)
		__emit(sink, '.');
	for (; places > 0; places--, first++)
		__emit(sink, DIGIT_AT(number, first));
}

static void put_fixed(struct sink *sink, const struct decimal *number, int places)
{
	int whole = number->point > 0 ? number->point : 1;

	put_digits(sink, number, number->point - whole, whole, places, 0);
}

static void put_scientific(struct sink *sink, const struct decimal *number, int places, int letter)
{
	int exponent = number->point - 1;

	put_digits(sink, number, 0, 1, places, sizeof "e+00" - 1);
	__emit(sink, letter < 'a' ? 'E' : 'e');
	__emit(sink, exponent < 0 ? '-' : '+');
	if (exponent < 0)
		exponent = -exponent;
	__emit(sink, '0' + exponent / 10);
	__emit(sink, '0' + exponent % 10);
}

static void put_general(struct sink *sink, const double *value, int precision, int letter)
{
	struct decimal number;
	int digits = precision;

	__decimal(&number, value, precision, __round);
	if (!(sink->flags & ALTERNATE))
		for (digits = number.count; digits > 0 && number.digit[digits - 1] == '0';)
			digits--;
	if (number.point <= -4 || number.point > precision)
		put_scientific(sink, &number, digits - 1, letter);
	else
		put_fixed(sink, &number, digits > number.point ? digits - number.point : 0);
}

void __put_float(struct sink *sink, const double *value, int letter)
{
	int precision = sink->precision < 0 ? 6 : sink->precision;
	struct decimal number;

	if (letter == 'g' || letter == 'G')
		put_general(sink, value, precision == 0 ? 1 : precision, letter);
	else if (letter == 'f') {
		__decimal(&number, value, precision, AFTER_POINT | __round);
		put_fixed(sink, &number, precision);
	} else {
		__decimal(&number, value, precision + 1, __round);
		put_scientific(sink, &number, precision, letter);
	}
}
