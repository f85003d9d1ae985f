#include <math.h>
#include "kernels.h"

/* 1/3!, 1/5!, ... */
static const double terms[] = {
	1 / 6.0, 1 / 120.0, 1 / 5040.0, 1 / 362880.0, 1 / 39916800.0, 1 / 6227020800.0,
	1 / 1307674368000.0, 1 / 355687428096000.0, 1 / 121645100408832000.0
};

double sinh(double x)
{
	double half;

	/* Near zero the two exponentials would cancel. */
	if (ABS(x) < 1)
		return x + x * x * x * __series(x * x, terms, COUNT(terms));
	half = __exp(ABS(x), 0, -1);
	half -= 0.25 / half;
	return x < 0 ? -half : half;
}
