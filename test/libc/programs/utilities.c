/* <stdlib.h>, <setjmp.h>, <signal.h>, <locale.h>, <stddef.h>, <limits.h> and <float.h>. */
#include <errno.h>
#include <float.h>
#include <limits.h>
#include <locale.h>
#include <setjmp.h>
#include <signal.h>
#include <stddef.h>
#include <stdlib.h>
#include "check.h"

static int compare(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

static void test_numbers(void)
{
	char *end, *text = "0xg";
	volatile double sum = 1 + DBL_EPSILON, lost = 1 + DBL_EPSILON / 4;

	CHECK(atoi(" +12x") == 12 && atol("-100000") == -100000L && atof("1e3") == 1000);
	CHECK(strtol("0x1F", NULL, 0) == 31 && strtol("017", NULL, 0) == 15 &&
	    strtol("z", 0, 36) == 35);
	CHECK(strtol(text, &end, 16) == 0 && end == text + 1);
	CHECK(strtol(text + 2, &end, 10) == 0 && end == text + 2 &&
	    strtoul("-1", 0, 10) == ULONG_MAX);
	errno = 0;
	CHECK(strtol("-2147483648", NULL, 10) == -2147483647L - 1 && errno == 0);
	CHECK(strtol("99999999999999999999", NULL, 10) == LONG_MAX && errno == ERANGE);
	CHECK(strtod(text = " -1.5e+1e", &end) == -15 && end == text + 8);
	CHECK(strtod(text = "2e+", &end) == 2 && end == text + 1);
	CHECK(strtod(text = " .", &end) == 0 && end == text);
	CHECK(abs(-3) == 3 && labs(-70000L) == 70000L && div(-7, 2).quot == -3 &&
	    div(-7, 2).rem == -1);
	CHECK(ldiv(100001L, 10L).quot == 10000 && ldiv(100001L, 10L).rem == 1);
	CHECK(sum > 1 && lost == 1 && DBL_MIN > 0 && FLT_MAX <= DBL_MAX && UINT_MAX + 1 == 0);
}

static void test_sorting(void)
{
	static int items[500];
	int n, key = 50;

	for (n = 0; n < 500; n++)
		items[n] = n * 37 % 100;
	qsort(items, 500, sizeof *items, compare);
	for (n = 0; n < 500; n++)
		CHECK(items[n] == n / 5);
	CHECK(*(int *)bsearch(&key, items, 500, sizeof key, compare) == 50);
	CHECK(bsearch(&key, items, 250, sizeof key, compare) == NULL);
}

/* Each block is filled with its own number, which must survive whatever befalls the others. */
static void test_heap(void)
{
	static char *blocks[40];
	static size_t sizes[40];
	size_t size, at;
	int round, n;

	for (round = 0; round < 600; round++) {
		n = rand() % 40;
		size = rand() % 300 + 1;
		if (round % 3 == 0) {
			free(blocks[n]);
			blocks[n] = calloc(size, 1);
			CHECK(blocks[n][size - 1] == 0);
		} else {
			blocks[n] = realloc(blocks[n], size);
			for (at = 0; at < size && at < sizes[n]; at++)
				CHECK(blocks[n][at] == n);
		}
		memset(blocks[n], n, sizes[n] = size);
	}
	for (n = 0; n < 40; n++)
		free(blocks[n]);
	CHECK(malloc(40000U) != NULL && malloc((size_t)-1) == NULL &&
	    calloc((size_t)-1, 2) == NULL);
}

static jmp_buf place;

static void leap(int number)
{
	longjmp(place, number);
}

static void finish(void)
{
	puts("k");
}

static void start_finishing(void)
{
	putchar('o');
}

int main(void)
{
	struct pair { char c; short s; };
	wchar_t wide[4];
	char narrow[4];

	test_numbers();
	test_sorting();
	test_heap();
	CHECK(offsetof(struct pair, s) == 2 && getenv("NO_SUCH") == NULL && getenv("HOME") != NULL);
	CHECK(mbstowcs(wide, "ab", 4) == 2 && wide[1] == L'b' && wcstombs(narrow, wide, 4) == 2);
	CHECK(mblen("a", 1) == 1 && mbtowc(wide, "", 1) == 0 && wctomb(narrow, L'z') == 1);
	SAME(setlocale(LC_ALL, NULL), "C");
	SAME(localeconv()->decimal_point, ".");
	CHECK(signal(SIGINT, SIG_IGN) != SIG_ERR && raise(SIGINT) == 0);
	CHECK(signal(SIGTERM, leap) == SIG_DFL);
	switch (setjmp(place)) {
	case 0:
		raise(SIGTERM);
		break;
	case SIGTERM:
		leap(0);
		break;
	case 1:
		atexit(finish);
		atexit(start_finishing);
	}
	return 0;
}
