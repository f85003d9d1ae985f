#include <math.h>
#include "kernels.h"

double cos(double x)
{
	double rest = ABS(x);
	int quadrant = __reduce(&rest);

	return __sine(rest, quadrant + 1);
}
