#include <errno.h>
#include <math.h>
#include "kernels.h"

double log(double x)
{
	double high, low;

	if (x <= 0) {
		errno = x < 0 ? EDOM : ERANGE;
		return -HUGE_VAL;
	}
	high = __log(x, &low);
	return high + low;
}
