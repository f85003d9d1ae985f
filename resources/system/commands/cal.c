/* cal: prints the calendar of England and its colonies, which was Julian until 1752. */
#include "command.h"

#define REFORM_YEAR	1752
#define SEPTEMBER	9
#define LAST_JULIAN_DAY	2
#define DAYS_LOST	11

#define WEEKS		6
#define MONTH_WIDTH	23
#define ACROSS		3

const char synopsis[] = "cal [month] year";

static const char names[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
static const char weekdays[] = " S  M Tu  W Th  F  S";

static char rows[WEEKS][ACROSS * MONTH_WIDTH];

#define NAME(month) (names + 3 * ((month) - 1))

static int is_leap(int year)
{
	return year % 4 == 0 && (year <= REFORM_YEAR || year % 100 != 0 || year % 400 == 0);
}

static int last_day(int month, int year)
{
	static const char days[] = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };

	return days[month - 1] + (month == 2 && is_leap(year));
}

/* The first of January in the year 1 was a Saturday. */
static int first_weekday(int month, int year)
{
	int day = 6, n;

	for (n = 1; n < year; n++)
		day += 1 + is_leap(n);
	for (n = 1; n < month; n++)
		day += last_day(n, year);
	if (year > REFORM_YEAR || (year == REFORM_YEAR && month > SEPTEMBER))
		day -= DAYS_LOST;
	return day % 7;
}

static void draw(int month, int year, int column)
{
	int place = first_weekday(month, year), day;
	char *cell;

	for (day = 1; day <= last_day(month, year); day++, place++) {
		cell = &rows[place / 7][column + place % 7 * 3];
		cell[0] = day < 10 ? ' ' : '0' + day / 10;
		cell[1] = '0' + day % 10;
		if (year == REFORM_YEAR && month == SEPTEMBER && day == LAST_JULIAN_DAY)
			day += DAYS_LOST;
	}
}

static void print_months(int month, int count, int year)
{
	int n, length;

	memset(rows, ' ', sizeof rows);
	for (n = 0; n < count; n++) {
		printf(n < count - 1 ? "%s   " : "%s\n", weekdays);
		draw(month + n, year, n * MONTH_WIDTH);
	}
	for (n = 0; n < WEEKS; n++) {
		for (length = sizeof *rows; length > 0 && rows[n][length - 1] == ' ';)
			length--;
		printf("%.*s\n", length, rows[n]);
	}
}

static int argument(const char *word, int most)
{
	int value = (int)number(word, 10, (long)most);

	if (value == 0)
		quit(word, "too small");
	return value;
}

int main(int argc, char **argv)
{
	int month, year;

	if (argc < 2 || argc > 3)
		usage();
	year = argument(argv[argc - 1], 9999);
	if (argc == 3) {
		month = argument(argv[1], 12);
		printf("      %.3s %d\n", NAME(month), year);
		print_months(month, 1, year);
		return finish();
	}
	printf("\n\n\n\t\t\t\t%d\n\n", year);
	for (month = 1; month <= 12; month += ACROSS) {
		printf("\t %.3s\t\t\t%.3s\t\t       %.3s\n", NAME(month), NAME(month + 1),
		    NAME(month + 2));
		print_months(month, ACROSS, year);
	}
	fputs("\n\n\n", stdout);
	return finish();
}
