#include <math.h>
#include "kernels.h"

double cosh(double x)
{
	double half = __exp(ABS(x), 0, -1);

	return half + 0.25 / half;
}
