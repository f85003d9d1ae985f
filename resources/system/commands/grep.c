/* grep: prints the lines that match a pattern. */
#include "command.h"
#include "regex.h"

const char synopsis[] = "grep [-v] [-b] [-c] [-n] pattern [file ...]";

static int everything;		/* the pattern is empty */
static int several, found;

static void search(const char *name)
{
	static struct line line;
	FILE *file = open_input(name);
	long line_number = 0, count = 0, offset = 0;

	if (file == NULL)
		return;
	while (read_line(file, &line)) {
		line_number++;
		offset += line.length + 1;
		if ((everything || find_match(line.text, line.text)) == chosen['v'])
			continue;
		found = 1;
		count++;
		if (chosen['c'])
			continue;
		if (several)
			printf("%s:", name);
		if (chosen['b'])
			printf("%ld:", (offset - 1) / BLOCK);
		if (chosen['n'])
			printf("%ld:", line_number);
		puts(line.text);
	}
	if (chosen['c'])
		printf("%s%s%ld\n", several ? name : "", several ? ":" : "", count);
	close_input(file);
}

int main(int argc, char **argv)
{
	const char *trouble;

	if (*(argv = take_options(argv, "bcnv")) == NULL)
		usage();
	everything = **argv == 0;
	if (!everything && (trouble = compile_regex(*argv)) != NULL)
		quit(*argv, trouble);
	if (argv[1] == NULL)
		search("-");
	else
		several = argv[2] != NULL;
	while (*++argv != NULL)
		search(*argv);
	return finish() ? 2 : !found;
}
