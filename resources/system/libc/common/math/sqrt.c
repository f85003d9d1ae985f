#include <errno.h>
#include <math.h>
#include "kernels.h"

double sqrt(double x)
{
	double root;
	int exponent;

	if (x <= 0) {
		if (x < 0)
			errno = EDOM;
		return 0;
	}
	x = __frexp(x, &exponent);
	if (exponent & 1) {
		x *= 0.5;
		exponent++;
	}
	/* A line through 1/4 to 1 gives 5 bits, and each of Newton's steps doubles them. */
	root = 0.343 + 0.686 * x;
	root = 0.5 * (root + x / root);
	root = 0.5 * (root + x / root);
	root = LEADING(0.5 * (root + x / root));

	/* With 24 bits the square is exact, and two terms of a series give the rest. */
	x = (x - root * root) / (2 * root);
	return __ldexp(root + (x - x * x / (2 * root)), exponent >> 1);
}
