#include <math.h>
#include "kernels.h"

double ldexp(double x, int exponent)
{
	return __ldexp(x, exponent);
}
