#include <limits.h>
#include <setjmp.h>
#include <stdarg.h>
#include "check.h"

struct pair { int x, y; };
static jmp_buf back;

static int dense(int n)
{
	switch (n) {
	case -2: n += 100;
	case -1: return n;
	default: return 9;
	case 0: case 1: case 3: break;
	case 4: return 40;
	}
	return 7;
}

static int sparse(unsigned n)
{
	switch (n) {
	case 1: return 1;
	case 300: return 2;
	case 0x7fff: return 3;
	case 0x8000: return 4;
	case 0xffff: return 5;
	}
	return 0;
}

static int wide(long n)
{
	switch (n) {
	case 1: return 1;
	case 0x10001: return 2;
	case -1: return 3;
	}
	return 0;
}

/* A switch that enters a loop in the middle. */
static int unrolled(char *to, char *from, int n)
{
	int rounds = (n + 2) / 3;
	char *start = to;

	switch (n % 3) {
	case 0: do {	*to++ = *from++;
	case 2:		*to++ = *from++;
	case 1:		*to++ = *from++;
		} while (--rounds > 0);
	}
	return to - start;
}

static double total(const char *kinds, ...)
{
	va_list list;
	double sum = 0;

	va_start(list, kinds);
	for (; *kinds; kinds++)
		sum += *kinds == 'i' ? va_arg(list, int)
			: *kinds == 'l' ? va_arg(list, long)
			: *kinds == 'p' ? va_arg(list, struct pair).y : va_arg(list, double);
	va_end(list);
	return sum;
}

static void dive(int depth)
{
	register int a = depth * 3, b = depth * 5;

	if (depth == 0)
		longjmp(back, 4);
	dive(depth - 1);
	printf("%d %d\n", a, b);
}

static int caught(int n)
{
	register int tries = 0;
	int sum = n;

	if (setjmp(back) == 4)
		sum += 10;
	if (tries++ < 3) {
		sum++;
		dive(5);
	}
	return sum;
}

static int large(int n)
{
	char first[9000];
	int i, second[6000];

	for (i = 0; i < 6000; i++)
		second[i] = first[i + 3000] = i + n;
	return second[5999] + first[8999] + second[0];
}

int main(void)
{
	struct pair p = { 1, 20 };
	char text[8];
	int i, n;
	unsigned u;

	CHECK(dense(-2) == 98 && dense(-1) == -1 && dense(2) == 9 && dense(3) == 7 && dense(4) == 40);
	CHECK(dense(INT_MIN) == 9 && dense(INT_MAX) == 9 && dense(5) == 9 && dense(-3) == 9);
	CHECK(sparse(0x7fff) == 3 && sparse(0x8000) == 4 && sparse(-1) == 5 && sparse(299) == 0);
	CHECK(wide(1) == 1 && wide(65537) == 2 && wide(-1) == 3 && wide(65535) == 0);
	CHECK(unrolled(text, "abcdefg", 7) == 7 && text[6] == 'g');
	CHECK(total("ildp", 'a' - 96, 100000L, 0.5f, p) == 100021.5);
	for (i = n = 0; i < 3; i++)
		n += caught(i);
	CHECK(n == 102 && i == 3);
	CHECK(large(1) == 2 * (char)6000 + 1);
	for (u = 10, n = 0; u < 40000U; u++)
		n++;
	CHECK((unsigned)n == 39990U);
	for (i = -20000, n = 0; i < large(0) + 19800; i += 1000)
		n++;
	CHECK(n == 41);
	for (u = 65530U, n = 0; u != 4; u++)
		n++;
	CHECK(n == 10);
	return DONE;
}
