#include "kernels.h"

#define ROOT_HALF 0.70710678118654752

/* log((1 + s) / (1 - s)) = 2s + s^3 (2/3 + 2/5 s^2 + ...) */
static const double terms[] = {
	2 / 3.0, 2 / 5.0, 2 / 7.0, 2 / 9.0, 2 / 11.0, 2 / 13.0, 2 / 15.0, 2 / 17.0, 2 / 19.0,
	2 / 21.0, 2 / 23.0, 2 / 25.0
};

double __log(double x, double *low)
{
	double f, f_high, s, s_high, s_low, tail, high;
	int twos;

	if ((x = __frexp(x, &twos)) < ROOT_HALF) {
		x += x;
		twos--;
	}
	/* s = f / (2 + f), and the exact remainder of that division gives it more bits. */
	f = x - 1;
	s = f / (2 + f);
	s_high = LEADING(s);
	f_high = LEADING(f);
	s_low = (f - 2 * s_high - s_high * f_high - s_high * (f - f_high)) / (2 + f);

	tail = s * s * s * __series(s * s, terms, COUNT(terms));
	high = LEADING(twos * LN2_HIGH + 2 * s_high + tail);
	*low = twos * LN2_HIGH - high + 2 * s_high + tail + (2 * s_low + twos * LN2_LOW);
	return high;
}
