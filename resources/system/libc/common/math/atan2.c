#include <math.h>
#include "kernels.h"

double atan2(double y, double x)
{
	double across = ABS(x), up = ABS(y), angle;

	if (up > across) {
		angle = __atan(across / up);
		angle = HALF_PI_HIGH + (HALF_PI_LOW + (x < 0 ? angle : -angle));
	} else {
		angle = up == 0 ? 0 : __atan(up / across);
		if (x < 0)
			angle = 2 * HALF_PI_HIGH + (2 * HALF_PI_LOW - angle);
	}
	return y < 0 ? -angle : angle;
}
