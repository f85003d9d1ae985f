#include <math.h>
#include "kernels.h"

double frexp(double x, int *exponent)
{
	return __frexp(x, exponent);
}
