/* The Bessel functions of whole order. */
#include <errno.h>
#include <math.h>
#include "kernels.h"

#define EULER	0.57721566490153286060651209
#define FAR	25		/* from here on, Hankel's series reaches full precision */
#define NEAR	1e-9		/* up to here, the first term of the power series does */
#define LARGE	1e15

/* The first kind of some order, and the second kind of orders 0 and 1. */
struct values {
	double j, y0, y1;
};

static void hankel(int order, double x, double *j, double *y)
{
	double sums[2], term = 1, c = cos(x) + sin(x), s = sin(x) - cos(x), held;
	int k;

	sums[0] = sums[1] = 0;
	for (k = 0; ABS(term) > 1e-19 && k < 2 * FAR; k++) {
		sums[k & 1] += k & 2 ? -term : term;
		term *= (4.0 * order - (2.0 * k + 1) * (2 * k + 1)) / (8 * k + 8) / x;
	}
	if (order == 1) {
		held = c;
		c = s;
		s = -held;
	}
	held = sqrt(M_PI) * sqrt(x);
	*j = (sums[0] * c - sums[1] * s) / held;
	*y = (sums[0] * s + sums[1] * c) / held;
}

/*
 * Miller's method: the recurrence is run down from a high order, where any start will do,
 * and the even orders then scale the lot. Neumann's series give the second kind.
 */
static void recur_down(int order, double x, struct values *at)
{
	double above = 0, here = 1, below, total = 0, even = 0, odd = 0, sign, weight;
	long k = order > x ? order : (long)x;

	at->j = 0;
	for (k += 20 + (long)sqrt(40.0 * k); k > 0; k--) {
		sign = k & 2 ? -1 : 1;
		if (k == order)
			at->j = here;
		if ((k & 1) == 0) {
			total += 2 * here;
			even += sign * here / (k / 2);
		} else if (k > 1)
			odd += sign * here * k / (k / 2) / (k / 2 + 1);
		below = 2 * k / x * here - above;
		above = here;
		if (here = below, ABS(here) > LARGE) {
			here /= LARGE, above /= LARGE, at->j /= LARGE;
			total /= LARGE, even /= LARGE, odd /= LARGE;
		}
	}
	total += here;
	weight = log(x / 2) + EULER;
	at->j = (order == 0 ? here : at->j) / total;
	at->y0 = (weight * here - 2 * even) / total / M_PI_2;
	at->y1 = ((weight - 1) * above - here / x - odd) / total / M_PI_2;
}

static double recur_up(int order, double x, double zeroth, double first)
{
	double next;
	int k;

	for (k = 1; k < order; k++) {
		if (ABS(first) > HUGE_VAL / 2 / (2.0 * k / x + 1)) {
			errno = ERANGE;
			return -HUGE_VAL;
		}
		next = 2.0 * k / x * first - zeroth;
		zeroth = first;
		first = next;
	}
	return order == 0 ? zeroth : first;
}

double jn(int order, double x)
{
	struct values at;
	double first;
	int flipped = (order & 1) && (order < 0) != (x < 0);

	order = ABS(order);
	x = ABS(x);
	if (x < NEAR)
		for (at.j = 1; order > 0; order--)
			at.j *= x / 2 / order;
	else if (x < FAR || order > x)
		recur_down(order, x, &at);
	else {
		hankel(0, x, &at.j, &at.y0);
		hankel(1, x, &first, &at.y1);
		at.j = recur_up(order, x, at.j, first);
	}
	return flipped ? -at.j : at.j;
}

double yn(int order, double x)
{
	struct values at;

	if (x <= 0) {
		errno = EDOM;
		return -HUGE_VAL;
	}
	if (x < NEAR) {
		at.y0 = (log(x) - M_LN2 + EULER) / M_PI_2;
		at.y1 = x < 1e-38 ? -HUGE_VAL : -1 / M_PI_2 / x;
	} else if (x < FAR)
		recur_down(0, x, &at);
	else {
		hankel(0, x, &at.j, &at.y0);
		hankel(1, x, &at.j, &at.y1);
	}
	x = recur_up(ABS(order), x, at.y0, at.y1);
	return order < 0 && (order & 1) ? -x : x;
}

double j0(double x)
{
	return jn(0, x);
}

double j1(double x)
{
	return jn(1, x);
}

double y0(double x)
{
	return yn(0, x);
}

double y1(double x)
{
	return yn(1, x);
}
