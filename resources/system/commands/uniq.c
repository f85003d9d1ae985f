/* uniq: drops, or reports, lines that repeat the one before. */
#include <ctype.h>
#include "command.h"

const char synopsis[] = "uniq [-udc] [+n] [-n] [input [output]]";

static int fields, characters;

static const char *compared_part(const char *text)
{
	int n;

	for (n = fields; n > 0; n--) {
		text += strspn(text, " \t");
		text += strcspn(text, " \t");
	}
	for (n = characters; n > 0 && *text; n--)
		text++;
	return text;
}

static void report(const char *text, long count)
{
	if (chosen['c'])
		printf("%4ld %s\n", count, text);
	else if (count == 1 ? !chosen['d'] : !chosen['u'])
		puts(text);
}

int main(int argc, char **argv)
{
	static struct line kept, next, spare;
	FILE *input;
	long count = 1;
	int more;

	for (argv++; *argv != NULL && (**argv == '+' || is_option(*argv)); argv++) {
		if (isdigit(argv[0][1]))
			*(**argv == '+' ? &characters : &fields) =
			    (int)number(*argv + 1, 10, 32767L);
		else if (strchr("udc", argv[0][1]) != NULL)
			chosen[argv[0][1]] = 1;
		else
			usage();
	}
	input = must_open(*argv != NULL ? *argv++ : "-");
	if (*argv != NULL && freopen(*argv, "w", stdout) == NULL)
		quit(*argv, NULL);
	for (more = read_line(input, &kept); more; count++) {
		more = read_line(input, &next);
		if (more && same(compared_part(kept.text), compared_part(next.text)))
			continue;
		report(kept.text, count);
		count = 0;
		spare = kept;
		kept = next;
		next = spare;
	}
	return finish();
}
