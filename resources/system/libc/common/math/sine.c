#include "kernels.h"

/* -1/3!, 1/5!, ... */
static const double sine_terms[] = {
	-1 / 6.0, 1 / 120.0, -1 / 5040.0, 1 / 362880.0, -1 / 39916800.0, 1 / 6227020800.0,
	-1 / 1307674368000.0, 1 / 355687428096000.0
};

/* -1/2!, 1/4!, ... */
static const double cosine_terms[] = {
	-1 / 2.0, 1 / 24.0, -1 / 720.0, 1 / 40320.0, -1 / 3628800.0, 1 / 479001600.0,
	-1 / 87178291200.0, 1 / 20922789888000.0, -1 / 6402373705728000.0
};

double __sine(double x, int quadrant)
{
	double square = x * x;

	if (quadrant & 1)
		x = 1 + square * __series(square, cosine_terms, COUNT(cosine_terms));
	else
		x += x * square * __series(square, sine_terms, COUNT(sine_terms));
	return quadrant & 2 ? -x : x;
}
