#include <errno.h>
#include <math.h>
#include "kernels.h"

#define HALF_LOG_TWO_PI 0.91893853320467274178032974
#define STIRLING_FROM 12
#define OVERFLOWS 2.06e36

int signgam;

/* Stirling's series, in the inverse of x squared: B(2n) / (2n (2n - 1)). */
static const double terms[] = {
	1 / 12.0, -1 / 360.0, 1 / 1260.0, -1 / 1680.0, 1 / 1188.0, -691 / 360360.0, 1 / 156.0
};

static double logarithm(double x)
{
	double low, high = __log(x, &low);

	return high + low;
}

static double of_positive(double x)
{
	double product = 1;

	if (x == 1 || x == 2)
		return 0;
	for (; x < STIRLING_FROM; x += 1)
		product *= x;
	return (x - 0.5) * (logarithm(x) - 1) + (HALF_LOG_TWO_PI - 0.5) - logarithm(product) +
	    __series(1 / x / x, terms, COUNT(terms)) / x;
}

/* The logarithm of the size of the gamma function. signgam is 1 where it is negative. */
double gamma(double x)
{
	double whole = __trunc(x), part = whole - x;

	signgam = 0;
	if (x > OVERFLOWS || (x <= 0 && part == 0)) {
		errno = x > 0 ? ERANGE : EDOM;
		return HUGE_VAL;
	}
	if (x > 0)
		return of_positive(x);
	signgam = whole / 2 == __trunc(whole / 2);
	part = M_PI * (part > 0.5 ? 1 - part : part);
	part = part < M_PI_4 ? __sine(part, 0) : __sine(M_PI_2 - part, 1);
	return logarithm(M_PI) - logarithm(part) - of_positive(1 - x);
}
