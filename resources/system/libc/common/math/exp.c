#include <math.h>
#include "kernels.h"

double exp(double x)
{
	return __exp(x, 0, 0);
}
