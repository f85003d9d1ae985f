#include <errno.h>
#include <math.h>
#include "kernels.h"

/* Long division in binary, in which every subtraction is exact. */
double fmod(double x, double y)
{
	double rest, divisor;
	int exponent, lowest;

	if (y == 0) {
		errno = EDOM;
		return 0;
	}
	rest = __frexp(ABS(x), &exponent);
	divisor = __frexp(ABS(y), &lowest);
	if (exponent < lowest)
		return x;
	for (; exponent > lowest; exponent--)
		rest = rest < divisor ? rest + rest : (rest - divisor) * 2;
	if (rest >= divisor)
		rest -= divisor;
	return __ldexp(x < 0 ? -rest : rest, lowest);
}
