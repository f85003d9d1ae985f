#include "kernels.h"

/* What V6 gives outside the domain: the word 0177777 and three zeros. */
#define VERY_NEGATIVE (-1.69476569462576773795e38)

double log(double x)
{
	double high, low;

	if (x <= 0)
		return VERY_NEGATIVE;
	high = __log(x, &low);
	return high + low;
}
