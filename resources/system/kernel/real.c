/* Floating arithmetic. As in the FP11, whatever is shifted past the guard bits is lost. */
#include "real.h"

#define TOP_BIT		02000	/* of a fraction, in its first word */
#define HIDDEN_BIT	0200
#define GUARD_BITS	3

static void normalise(register struct real *r)
{
	register unsigned *w = r->fraction.w, top;
	register int places = 0;

	if ((w[0] | w[1] | w[2] | w[3]) == 0) {
		r->sign = r->exponent = 0;
		return;
	}
	while (w[0] == 0) {
		wshift(&r->fraction, 10);
		r->exponent -= 10;
	}
	for (top = w[0]; top < TOP_BIT; top <<= 1)
		places++;
	if (top >= 2 * TOP_BIT)
		places = -1;
	wshift(&r->fraction, places);
	r->exponent -= places;
}

void unpack(register struct real *r, const quad *value)
{
	register unsigned first = value->w[0];

	if (!(first & EXPONENT)) {
		clear(r, sizeof *r);
		return;
	}
	r->sign = first & SIGN;
	r->exponent = (first & EXPONENT) >> 7;
	r->fraction = *value;
	r->fraction.w[0] = (first & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
	wshift(&r->fraction, GUARD_BITS);
}

/* Returns 1 on overflow and -1 on underflow, when the exponent has wrapped round. */
int pack(register quad *value, register const struct real *r, int is_double, int truncates)
{
	static const quad half[] = { { 0, 4, 0, 0 }, { 0, 0, 0, 4 } };
	register int exponent = r->exponent;

	*value = r->fraction;
	if (is_zero(r))
		return 0;
	if (!truncates)
		wadd(value, &half[is_double]);
	if (value->w[0] >= 2 * TOP_BIT)
		exponent++;
	wshift(value, -GUARD_BITS);
	if (!is_double)
		value->w[2] = value->w[3] = 0;
	value->w[0] = r->sign | (exponent << 7 & EXPONENT) | (value->w[0] & (HIDDEN_BIT - 1));
	return exponent > 0377 ? 1 : exponent > 0 ? 0 : -1;
}

static int compare_sizes(register const struct real *a, register const struct real *b)
{
	register int i;

	if (a->exponent != b->exponent)
		return a->exponent - b->exponent;
	for (i = 0; i < 4; i++)
		if (a->fraction.w[i] != b->fraction.w[i])
			return a->fraction.w[i] < b->fraction.w[i] ? -1 : 1;
	return 0;
}

/* Negative, zero or positive, as a is less than b, equal to it or greater. */
int compare(const struct real *a, const struct real *b)
{
	int order = a->sign != b->sign ? 1 : compare_sizes(a, b);

	return a->sign ? -order : order;
}

/* Spoils b. */
void add(register struct real *a, register struct real *b)
{
	struct real lesser;

	if (compare_sizes(a, b) < 0) {
		lesser = *a;
		*a = *b;
		b = &lesser;
	}
	if (a->exponent - b->exponent >= WIDTH)
		return;
	wshift(&b->fraction, b->exponent - a->exponent);
	(a->sign == b->sign ? wadd : wsub)(&a->fraction, &b->fraction);
	normalise(a);
}

void multiply(struct real *a, const struct real *b)
{
	a->sign ^= b->sign;
	a->exponent += b->exponent - BIAS;
	wmul(&a->fraction, &b->fraction);
	normalise(a);
}

/* b must not be zero. */
void divide(struct real *a, const struct real *b)
{
	a->sign ^= b->sign;
	a->exponent -= b->exponent - BIAS;
	wdiv(&a->fraction, &b->fraction);
	normalise(a);
}

/* Takes the part before the binary point out of a number. */
void split(struct real *fraction, struct real *whole)
{
	int places = WIDTH - (fraction->exponent - BIAS);

	*whole = *fraction;
	if (places > 0) {
		places = smaller(places, WIDTH);
		wshift(&whole->fraction, -places);
		wshift(&whole->fraction, places);
	}
	wsub(&fraction->fraction, &whole->fraction);
	normalise(whole);
	normalise(fraction);
}

void from_integer(struct real *r, long integer)
{
	clear(r, sizeof *r);
	if (integer < 0) {
		r->sign = SIGN;
		integer = -integer;
	}
	r->fraction.w[1] = integer >> 16;
	r->fraction.w[2] = integer;
	r->exponent = BIAS + WIDTH - 16;
	normalise(r);
}

/* Truncates. Returns whether it fits in so many bits, and gives 0 if not. Spoils r. */
int to_integer(long *integer, struct real *r, int bits)
{
	int length = r->exponent - BIAS;
	unsigned long size;

	*integer = 0;
	if (length <= 0 || length > bits)
		return length <= 0;
	wshift(&r->fraction, length - WIDTH);
	size = (unsigned long)r->fraction.w[2] << 16 | r->fraction.w[3];
	if (length == bits && !(r->sign && size == 1UL << (bits - 1)))
		return 0;
	*integer = r->sign ? -size : size;
	return 1;
}
