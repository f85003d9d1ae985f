#include <math.h>
#include "kernels.h"

/* Scaling by a power of two keeps the squares in range, and changes no bit. */
double hypot(double x, double y)
{
	double large = ABS(x) > ABS(y) ? x : y;
	double small = ABS(x) > ABS(y) ? y : x;
	int exponent, small_exponent;

	large = __frexp(large, &exponent);
	small = __frexp(small, &small_exponent);
	small = exponent - small_exponent > 60 ? 0 : __ldexp(small, small_exponent - exponent);
	return __ldexp(sqrt(large * large + small * small), exponent);
}
