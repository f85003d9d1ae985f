#include "decimal.h"
#include "kernels.h"

double __frexp(double x, int *exponent)
{
	union dfloat number;

	number.value = x;
	*exponent = 0;
	if (BIASED_EXPONENT(number) == 0)
		return 0;
	*exponent = BIASED_EXPONENT(number) - EXPONENT_BIAS;
	number.word[0] = (number.word[0] & ~EXPONENT_BITS) | EXPONENT_BIAS << 7;
	return number.value;
}
