#include "kernels.h"

#define TWO_24 16777216.0

/* pi/2 in pieces of 24 bits, whose multiples are exact, and what is left. */
static const double pieces[] = {
	13176795.0 / 8388608.0,
	-6151831.0 / 8388608.0 / TWO_24,
	-4049723.0 / 8388608.0 / TWO_24 / TWO_24,
	-9.5316119339800115271122e-23
};

/* The bytes of 2/pi after the point. */
static const unsigned char two_over_pi[] = {
	0242, 0371, 0203, 0156, 0116, 0104, 0025, 0051, 0374, 0047, 0127, 0321,
	0365, 0064, 0335, 0300, 0333, 0142, 0225, 0231, 0074, 0103, 0220, 0101,
	0376, 0121, 0143, 0253, 0336, 0273, 0305, 0141, 0267, 0044, 0156, 0072
};

#define MANTISSA_BYTES 8
#define WINDOW 22

/*
 * Multiplies a large x by 2/pi, a byte at a time. Only the last whole byte of
 * the product matters, and the fraction after it.
 */
static int reduce_large(double *x)
{
	unsigned char product[WINDOW];
	double rest, fraction = 0;
	unsigned carry;
	int exponent, bytes, digit, i, at, index, past_half;

	rest = __frexp(*x, &exponent);
	bytes = (exponent + 7) / 8;
	rest = __ldexp(rest, exponent - 8 * bytes);
	for (at = 0; at < WINDOW; at++)
		product[at] = 0;
	for (i = 1; i <= MANTISSA_BYTES; i++) {
		digit = (int)(rest *= 256);
		rest -= digit;
		for (carry = 0, at = WINDOW - 1; at >= 0; at--) {
			index = at + bytes - i - 1;
			carry += product[at] +
			    (index < 0 ? 0 : (unsigned)digit * two_over_pi[index]);
			product[at] = carry;
			carry >>= 8;
		}
	}
	past_half = product[1] >> 7;
	for (at = WINDOW - 1; at > 0; at--)
		fraction = (fraction + (product[at] - (past_half ? 255 : 0))) / 256;
	*x = fraction * (HALF_PI_HIGH + HALF_PI_LOW);
	return (product[0] + past_half) & 3;
}

int __reduce(double *x)
{
	double multiple;
	int i;

	if (*x >= TWO_24)
		return reduce_large(x);
	multiple = __trunc(*x * (1 / (HALF_PI_HIGH + HALF_PI_LOW)) + 0.5);
	if (multiple == 0)
		return 0;
	for (i = 0; i < COUNT(pieces); i++)
		*x -= multiple * pieces[i];
	return (int)(long)multiple & 3;
}
