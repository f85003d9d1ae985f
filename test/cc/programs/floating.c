#include "check.h"

static double one = 1, row[4] = { 1, 2, 3, 4 };
static float third(float x) { return x / 3; }
static double old(x, n) float x; char n; { return x * n; }
static double twice(double x) { return x + x; }

/* More values alive at once than the FP11 has registers. */
static double crowd(double a, double b)
{
	double c = a + b, d = a - b, e = a * b, f = c * d, g = d * e, h = e * c;

	return twice(a) + b * (c + d * (e + f * (g + h))) + (c + d + e + f + g + h);
}

int main(void)
{
	double d = 0.1 * one, *p = row;
	float f = d, fs[2];
	unsigned u = 65535;
	unsigned long ul = 4000000000UL;
	long l = -70000;
	char c = -3;
	int i = 7;

	CHECK(f != d && f == 0.1f && (float)d == f);
	CHECK(third(1) == 1.0f / 3 && third(1) != one / 3);
	CHECK(old(1.5, 0x102) == 3);
	CHECK(crowd(3, 2) == 441);
	CHECK(u * one == 65535 && ul * one == 4e9 && l * one == -7e4 && c * one == -3);
	CHECK((unsigned)(6e4 * one) == 60000U && (unsigned long)(3e9 * one) == 3000000000UL);
	CHECK((int)(-2.9 * one) == -2 && (long)(-1e6 * one) == -1000000L);
	CHECK((i *= 1.5) == 10 && (c /= 0.5) == -6 && (l += 0.5) == -69999L);
	CHECK(*p++ == 1 && *p++ == 2 && *--p == 2);
	CHECK((*p)++ == 2 && --*p == 2 && (*p++ *= 4) == 8 && p == row + 2);
	fs[0] = fs[1] = d;
	CHECK(fs[0] == f && (fs[1] += 1) == 0.1f + 1);
	CHECK(!(one - 1) && (one && d) && (d > 1 ? 1 : d) == d);
	CHECK(-one < 0 && 0 > -one && one >= one && !(one < one));
	CHECK(one + 1e-16 > one && one + 1e-18 == one);
	for (d = 0, i = 0; i < 4; i++)
		d += twice(row[i]);
	CHECK(d == 32);
	return DONE;
}
