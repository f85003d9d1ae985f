#include <errno.h>
#include <math.h>

double acos(double x)
{
	if (x < -1 || x > 1) {
		errno = EDOM;
		return 0;
	}
	return atan2(sqrt(x * x < 0.5 ? 1 - x * x : (1 - x) * (1 + x)), x);
}
