#include <math.h>
#include "kernels.h"

/* The logarithm of e to base ten, as a 24-bit number and what is left of it. */
#define FACTOR_HIGH (14572505.0 / 33554432.0)
#define FACTOR_LOW  (-1.0103050052231683581083395e-8)

double log10(double x)
{
	double high, low;

	if (x <= 0)
		return log(x);
	high = __log(x, &low);
	return high * FACTOR_HIGH + (high * FACTOR_LOW + low * (FACTOR_HIGH + FACTOR_LOW));
}
