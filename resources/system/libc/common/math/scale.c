#include <errno.h>
#include <math.h>
#include "decimal.h"
#include "kernels.h"

double __ldexp(double x, int exponent)
{
	union dfloat number;
	int biased;

	number.value = x;
	if ((biased = BIASED_EXPONENT(number)) == 0)
		return 0;
	if (exponent > 0377 - biased || exponent <= -biased) {
		errno = ERANGE;
		return exponent < 0 ? 0 : x < 0 ? -HUGE_VAL : HUGE_VAL;
	}
	number.word[0] += (unsigned)exponent << 7;
	return number.value;
}
