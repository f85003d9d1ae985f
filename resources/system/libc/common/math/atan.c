#include <math.h>
#include "kernels.h"

double atan(double x)
{
	double size = ABS(x);
	double angle = size <= 1 ? __atan(size) : HALF_PI_HIGH - (__atan(1 / size) - HALF_PI_LOW);

	return x < 0 ? -angle : angle;
}
