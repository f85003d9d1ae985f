#include <errno.h>
#include <math.h>
#include "kernels.h"

#define TWO_56 72057594037927936.0

/* Any other x than 1 overflows or underflows at this power. */
#define HUGE_POWER 1e22

/* Multiplies out a small whole power, if no bit would be lost: 10 squared must be 100. */
static int exact_power(double x, int power, double *result)
{
	double product = 1;
	int twos, i;

	for (x = __frexp(x, &twos); x != __trunc(x); twos--)
		x += x;
	for (i = ABS(power); i > 0 && x != 1; i--)
		if ((product *= x) >= TWO_56)
			return 0;
	*result = __ldexp(power < 0 ? 1 / product : product, twos * power);
	return 1;
}

static double positive_power(double x, double y)
{
	double high, low, y_high, result;

	if (ABS(y) <= 128 && y == (int)y && x < 1e38 && x == LEADING(x) &&
	    exact_power(x, (int)y, &result))
		return result;
	if (ABS(y) > HUGE_POWER)
		y = y < 0 ? -HUGE_POWER : HUGE_POWER;
	high = __log(x, &low);
	y_high = LEADING(y);
	return __exp(y_high * high, (y - y_high) * high + y * low, 0);
}

double pow(double x, double y)
{
	if (y == 0)
		return 1;
	if (x > 0)
		return positive_power(x, y);
	if (x == 0 ? y < 0 : y != __trunc(y)) {
		errno = EDOM;
		return 0;
	}
	if (x == 0)
		return 0;
	return y / 2 == __trunc(y / 2) ? positive_power(-x, y) : -positive_power(-x, y);
}
