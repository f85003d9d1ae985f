/* pr: lays files out in pages, with headings and columns. */
#include <ctype.h>
#include <time.h>
#include "command.h"

#define MARGIN		5	/* lines at the head of a page, and at its foot */
#define USUAL_LENGTH	66
#define MOST_COLUMNS	72
#define TAB		8

const char synopsis[] = "pr [-h header] [-n] [+n] [-wn] [-ln] [-t] [-sc] [-m] [file ...]";

static const char *header;
static int columns = 1, first_page = 1, width = 72, length = USUAL_LENGTH;
static int bare, separator, merging;

static FILE *files[FOPEN_MAX];	/* more than one when merging */
static int file_count;

static char **cells;		/* a page's lines, column by column */
static int rows;
static int column_at, blanks_owed;

static void pay_blanks(void)
{
	int goal = column_at + blanks_owed;

	while (goal - column_at > 2 && (column_at | (TAB - 1)) < goal) {
		putchar('\t');
		column_at = (column_at | (TAB - 1)) + 1;
	}
	for (; column_at < goal; column_at++)
		putchar(' ');
	blanks_owed = 0;
}

/* Prints a line as one column of several, cut to fit. Blanks wait until something follows. */
static void print_cell(const char *text, int room, int is_last)
{
	int used = 0, step;

	for (; *text; text++, used += step) {
		step = *text == '\t' ? TAB - used % TAB :
		    *text == '\b' ? -(used > 0) : *text >= ' ';
		if (separator == 0 && used + step > room)
			break;
		if (is_blank(*text))
			blanks_owed += step;
		else {
			pay_blanks();
			putchar(*text);
			column_at += step;
		}
	}
	if (separator == 0)
		blanks_owed += room - used;
	else if (!is_last) {
		pay_blanks();
		putchar(separator);
		column_at = separator == '\t' ? (column_at | (TAB - 1)) + 1 : column_at + 1;
	}
}

static void print_row(int row, int across)
{
	const char *text;
	int n;

	column_at = blanks_owed = 0;
	for (n = 0; n < across; n++) {
		if ((text = cells[n * rows + row]) == NULL)
			text = "";
		if (across == 1)
			fputs(text, stdout);
		else
			print_cell(text, width / across, n == across - 1);
	}
	putchar('\n');
}

/* Gives what ended the line: a newline, a form feed or the end of the file. */
static int read_cell(FILE *file, char **cell, int page_end)
{
	static char text[2 * BLOCK];
	unsigned size = 0;
	int c = '\n';

	while (size < sizeof text - 1 && (c = getc(file)) != '\n' && c != page_end && c != EOF)
		if (c != 0)
			text[size++] = c;
	text[size] = 0;
	if (c != EOF || size > 0)
		*cell = strcpy(resize(NULL, size + 1, 1), text);
	return c;
}

/* Gives how many rows have something in them. A form feed ends a page of one column. */
static int read_page(int across)
{
	char **cell = cells;
	FILE *file;
	int n, row, full, used = 0;

	for (n = 0; n < across; n++) {
		file = files[merging ? n : 0];
		for (row = full = 0; row < rows; row++, cell++) {
			free(*cell);
			*cell = NULL;
			if (!full && !feof(file))
				full = read_cell(file, cell, across == 1 ? '\f' : EOF) == '\f' &&
				    !bare;
			if (*cell != NULL && row >= used)
				used = row + 1;
		}
	}
	return used;
}

static void blank_lines(int count)
{
	while (count-- > 0)
		putchar('\n');
}

static void print_pages(const char *name)
{
	struct stat status;
	int across = merging ? file_count : columns;
	int margin = bare ? 0 : MARGIN;
	int page, row, used;
	const char *date;

	if (*name == 0 || fstat(fileno(files[0]), &status) < 0)
		time(&status.st_mtime);
	date = ctime(&status.st_mtime);
	rows = (length > 2 * margin ? length : USUAL_LENGTH) - 2 * margin;
	cells = memset(resize(cells, rows, across * sizeof *cells), 0,
	    rows * across * sizeof *cells);
	for (page = 1; (used = read_page(across)) > 0; page++) {
		if (page < first_page)
			continue;
		if (margin > 0)
			printf("\n\n%.12s %.4s  %s Page %d\n\n\n", date + 4, date + 20,
			    header != NULL ? header : name, page);
		for (row = 0; row < (bare && across > 1 ? used : rows); row++)
			print_row(row, across);
		blank_lines(margin);
	}
	while (file_count > 0)
		close_input(files[--file_count]);
}

static int count(const char *word, int most)
{
	int value = (int)number(word, 10, (long)most);

	if (value == 0)
		usage();
	return value;
}

/* Gives how many further words the option took. */
static int take_option(char **word)
{
	const char *value = *word + 2;

	switch (word[0][1]) {
	case 'h':
		if ((header = word[1]) == NULL)
			usage();
		return 1;
	case 'l':
		length = count(value, 9999);
		break;
	case 'w':
		width = count(value, 9999);
		break;
	case 's':
		separator = *value ? *value : '\t';
		break;
	case 't':
		bare = 1;
		break;
	case 'm':
		merging = 1;
		break;
	default:
		if (!isdigit(word[0][1]))
			usage();
		columns = count(*word + 1, MOST_COLUMNS);
	}
	return 0;
}

int main(int argc, char **argv)
{
	int named = 0;

	while (*++argv != NULL) {
		if (is_option(*argv))
			argv += take_option(argv);
		else if (**argv == '+')
			first_page = count(*argv + 1, 9999);
		else {
			named = 1;
			if (file_count == FOPEN_MAX)
				quit(*argv, "too many files");
			if ((files[file_count] = open_input(*argv)) == NULL)
				continue;
			file_count++;
			if (!merging)
				print_pages(*argv);
		}
	}
	if (!named)
		files[file_count++] = stdin;
	if (file_count > 0)
		print_pages("");
	return finish();
}
