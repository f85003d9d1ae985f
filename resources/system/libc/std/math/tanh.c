#include <math.h>
#include "kernels.h"

/* From here on the result rounds to 1. */
#define SATURATED 21

double tanh(double x)
{
	double size = ABS(x);

	if (size < 0.55)
		return sinh(x) / cosh(x);
	size = size > SATURATED ? 1 : 1 - 1 / (__exp(2 * size, 0, -1) + 0.5);
	return x < 0 ? -size : size;
}
