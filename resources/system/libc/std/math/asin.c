#include <errno.h>
#include <math.h>

double asin(double x)
{
	if (x < -1 || x > 1) {
		errno = EDOM;
		return 0;
	}
	return atan2(x, sqrt(x * x < 0.5 ? 1 - x * x : (1 - x) * (1 + x)));
}
