#include <math.h>
#include "kernels.h"

double ceil(double x)
{
	double whole = __trunc(x);

	return whole < x ? whole + 1 : whole;
}
