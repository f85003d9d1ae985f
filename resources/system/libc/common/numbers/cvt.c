#include "decimal.h"

#define LONGEST 80

char *__cvt(double value, int places, int how, int *point, int *negative)
{
	static char digits[LONGEST + 1];
	struct decimal number;
	int i;

	places = places < 0 ? 0 : places > LONGEST ? LONGEST : places;
	__decimal(&number, &value, places, how | AS_ON_V6);
	if (how & AFTER_POINT)
		places += number.point;
	for (i = 0; i < places && i < LONGEST; i++)
		digits[i] = DIGIT_AT(&number, i);
	digits[i] = '\0';
	*point = number.point;
	*negative = number.negative;
	return digits;
}
