/* wc: counts lines and words. */
#include "command.h"

const char synopsis[] = "wc [file ...]";

static long all_lines, all_words;

static void report(long lines, long words, const char *name)
{
	printf("%7ld %7ld %s\n", lines, words, name);
}

static void count(FILE *file, const char *name)
{
	register int c, in_word = 0;
	long lines = 0, words = 0;

	if (file == NULL)
		return;
	while ((c = getc(file)) != EOF) {
		if (c == '\n')
			lines++;
		if (c == '\n' || is_blank(c))
			in_word = 0;
		else if (c > ' ' && c <= '~' && !in_word) {
			in_word = 1;
			words++;
		}
	}
	close_input(file);
	report(lines, words, name);
	all_lines += lines;
	all_words += words;
}

int main(int argc, char **argv)
{
	if (argc == 1)
		count(stdin, "");
	while (*++argv != NULL)
		count(open_input(*argv), *argv);
	if (argc > 2)
		report(all_lines, all_words, "total");
	return finish();
}
