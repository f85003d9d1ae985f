#include "kernels.h"

#pragma linkname standard_atan2 .atan2
double standard_atan2(double y, double x);

/* On V6, the origin lies straight up. */
double atan2(double y, double x)
{
	return x == 0 && y == 0 ? HALF_PI_HIGH + HALF_PI_LOW : standard_atan2(y, x);
}
