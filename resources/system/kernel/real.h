/* The FP11's arithmetic, bit for bit, for machines that have none. */
#ifndef REAL_H
#define REAL_H

#include "kernel.h"

#define SIGN		0100000
#define EXPONENT	077600
#define BIAS		128
#define WIDTH		59	/* bits of a fraction: D format's 56, and three guard bits */

/* Four words, the most significant first: a number in D format, or a wide integer. */
typedef struct quad {
	unsigned w[4];
} quad;

/* A number before it is rounded. The fraction is 0, or has exactly WIDTH bits. */
struct real {
	unsigned sign;
	int exponent;
	quad fraction;
};

#define is_zero(r) ((r)->fraction.w[0] == 0)

/* wide.s */
void wshift(quad *n, int places);
void wadd(quad *n, const quad *addend);
void wsub(quad *n, const quad *subtrahend);
void wmul(quad *n, const quad *multiplier);
void wdiv(quad *n, const quad *divisor);

/* real.c. Each leaves its result in its first argument. */
void unpack(struct real *r, const quad *value);
int pack(quad *value, const struct real *r, int is_double, int truncates);
int compare(const struct real *a, const struct real *b);
void add(struct real *a, struct real *b);
void multiply(struct real *a, const struct real *b);
void divide(struct real *a, const struct real *b);
void split(struct real *fraction, struct real *whole);
void from_integer(struct real *r, long integer);
int to_integer(long *integer, struct real *r, int bits);

#endif
