#include <math.h>
#include "kernels.h"

double modf(double x, double *whole)
{
	return x - (*whole = __trunc(x));
}
