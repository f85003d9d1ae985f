#include <math.h>

/* A structure of two doubles is passed as they would be. */
double cabs(double real, double imaginary)
{
	return hypot(real, imaginary);
}
