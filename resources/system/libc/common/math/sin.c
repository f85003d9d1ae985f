#include <math.h>
#include "kernels.h"

double sin(double x)
{
	double rest = ABS(x);
	int quadrant = __reduce(&rest);

	return __sine(rest, x < 0 ? quadrant + 2 : quadrant);
}
