/* Text to read. The name "-" is standard input. */
#include "command.h"

#define GROWTH 256

/* Complains, and gives a null pointer, if it cannot. */
FILE *open_input(const char *name)
{
	FILE *file = same(name, "-") ? stdin : fopen(name, "r");

	if (file == NULL)
		complain(name, NULL);
	return file;
}

FILE *must_open(const char *name)
{
	FILE *file = open_input(name);

	if (file == NULL)
		exit(2);
	return file;
}

void close_input(FILE *file)
{
	if (file != stdin)
		fclose(file);
}

/* Gives 0 at the end of the file. A last line needs no newline, and nulls are dropped. */
int read_line(FILE *file, register struct line *line)
{
	register unsigned length = 0;
	register int c;

	for (;;) {
		if (length == line->room)
			line->text = resize(line->text, line->room += GROWTH, 1);
		if ((c = getc(file)) == '\n' || c == EOF)
			break;
		if (c != 0)
			line->text[length++] = c;
	}
	line->text[line->length = length] = 0;
	return c != EOF || length > 0;
}
