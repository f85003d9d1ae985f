#include "kernels.h"

#define OUT_OF_RANGE 200.0

/* 1/2!, 1/3!, ...: enough for an argument within half the logarithm of 2. */
static const double terms[] = {
	1 / 2.0, 1 / 6.0, 1 / 24.0, 1 / 120.0, 1 / 720.0, 1 / 5040.0, 1 / 40320.0, 1 / 362880.0,
	1 / 3628800.0, 1 / 39916800.0, 1 / 479001600.0, 1 / 6227020800.0, 1 / 87178291200.0
};

double __exp(double high, double low, int scale)
{
	double x;
	int twos;

	if (ABS(high) > OUT_OF_RANGE)
		return __ldexp(1, high < 0 ? -1000 : 1000);
	twos = (int)(high * (1 / LN2_HIGH) + (high < 0 ? -0.5 : 0.5));
	high -= twos * LN2_HIGH;
	low -= twos * LN2_LOW;
	x = high + low;
	return __ldexp(1 + (high + (low + x * x * __series(x, terms, COUNT(terms)))), twos + scale);
}
