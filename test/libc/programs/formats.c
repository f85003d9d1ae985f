/* printf and scanf. */
#include <stdarg.h>
#include "check.h"

static char *show(const char *format, ...)
{
	static char text[200];
	va_list arguments;

	va_start(arguments, format);
	CHECK(vsprintf(text, format, arguments) == (int)strlen(text));
	va_end(arguments);
	return text;
}

static void test_printf(void)
{
	int count;

	SAME(show("%d %i %u %o %x %X %%", -32767 - 1, 7, 65535U, 8, 255, 255),
	    "-32768 7 65535 10 ff FF %");
	SAME(show("%ld %lu", -2147483647L - 1, 4294967295UL), "-2147483648 4294967295");
	SAME(show("%lo %lx %hd", 4294967295UL, 0x12345678L, 5), "37777777777 12345678 5");
	SAME(show("%5d|%-5d|%05d|%+d|% d", 42, 42, -42, 42, 42), "   42|42   |-0042|+42| 42");
	SAME(show("%.3d|%6.3d|%.0d|%-+6.2d|", 7, -7, 0, 7), "007|  -007||+07   |");
	SAME(show("%#o %#o %#x %#x %#06X %#.0o", 8, 0, 255, 0, 255, 0), "010 0 0xff 0 0X00FF 0");
	SAME(show("%*d|%*d|%.*d|%.*s", 3, 1, -3, 1, 2, 1, -1, "all"), "  1|1  |01|all");
	SAME(show("%c%3c%-3c|%5s|%-5s|%.2s", 'a', 'b', 'c', "ab", "ab", "abc"),
	    "a  bc  |   ab|ab   |ab");
	CHECK(show("abc%nde", &count) && count == 3);
	SAME(show("%f %.0f %#.0f %.1f %.2f", 1.5, 2.5, 3.0, 0.25, 999.999),
	    "1.500000 2 3. 0.2 1000.00");
	SAME(show("%e %.0E %e", 12345.678, 0.0001, 0.0), "1.234568e+04 1E-04 0.000000e+00");
	SAME(show("%g %g %g %g %g", 100000.0, 1e6, 0.0001, 0.00001, 0.0),
	    "100000 1e+06 0.0001 1e-05 0");
	SAME(show("%#g %.3g %.0g %G", 1.0, 999.5, 15.0, 1e-10), "1.00000 1e+03 2e+01 1E-10");
	SAME(show("%08.2f|%-8.2f|%+.1f|%.2f", -1.5, 1.5, 1.0, -0.001),
	    "-0001.50|1.50    |+1.0|-0.00");
	SAME(show("%Lf %.3f", 0.5L, 0.0005001), "0.500000 0.001");
}

static void test_scanf(void)
{
	char word[8], other[8];
	int a, b, c;
	long wide;
	float single;
	double x;

	CHECK(sscanf(" 12 -3\n+4", "%d%d%d", &a, &b, &c) == 3 && a == 12 && b == -3 && c == 4);
	CHECK(sscanf("0x1f 017 9", "%i%i%i", &a, &b, &c) == 3 && a == 31 && b == 15 && c == 9);
	CHECK(sscanf("ff 17 100000", "%x%o%ld", &a, &b, &wide) == 3 && a + b == 270 &&
	    wide == 100000L);
	CHECK(sscanf("12345", "%2d%*1d%d%n", &a, &b, &c) == 2 && a == 12 && b == 45 && c == 5);
	CHECK(sscanf("1.5e2 -.25", "%f%lf", &single, &x) == 2 && single == 150 && x == -0.25);
	CHECK(sscanf("ab]c,d e", "%[]a-c],%[^\n]", word, other) == 2);
	SAME(word, "ab]c");
	SAME(other, "d e");
	CHECK(sscanf(" xyz", "%c%2s", word, other) == 2 && *word == ' ' && !strcmp(other, "xy"));
	CHECK(sscanf("5 % 6", "%d%% %d", &a, &b) == 2 && b == 6);
	CHECK(sscanf("", "%d", &a) == EOF && sscanf("  ", "%s", word) == EOF);
	CHECK(sscanf("x", "%d", &a) == 0 && sscanf("1", "%d%d", &a, &b) == 1);
	CHECK(sscanf("1;2", "%d,%d", &a, &b) == 1);
}

int main(void)
{
	test_printf();
	test_scanf();
	DONE;
}
