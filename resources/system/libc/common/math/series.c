#include "kernels.h"

double __series(double x, const double *terms, int count)
{
	const double *term = terms + count - 1;
	double sum = *term;

	while (term > terms)
		sum = sum * x + *--term;
	return sum;
}
