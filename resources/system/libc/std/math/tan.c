#include <math.h>
#include "kernels.h"

double tan(double x)
{
	double rest = ABS(x);
	int quadrant = __reduce(&rest);
	double ratio = __sine(rest, quadrant) / __sine(rest, quadrant + 1);

	return x < 0 ? -ratio : ratio;
}
