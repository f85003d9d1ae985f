/* comm: sorts the lines of two ordered files into those of one, of the other and of both. */
#include "command.h"

const char synopsis[] = "comm [-123] file1 file2";

static void print(int column, const char *text)
{
	int before;

	if (chosen[column])
		return;
	for (before = '1'; before < column; before++)
		if (!chosen[before])
			putchar('\t');
	puts(text);
}

int main(int argc, char **argv)
{
	static struct line a, b;
	FILE *one, *other;
	int has_a, has_b, order;

	argv = take_options(argv, "123");
	if (argv[0] == NULL || argv[1] == NULL || argv[2] != NULL)
		usage();
	one = must_open(argv[0]);
	other = must_open(argv[1]);
	has_a = read_line(one, &a);
	has_b = read_line(other, &b);
	while (has_a || has_b) {
		order = has_a && has_b ? strcmp(a.text, b.text) : has_b - has_a;
		print(order < 0 ? '1' : order > 0 ? '2' : '3', order > 0 ? b.text : a.text);
		if (order <= 0)
			has_a = read_line(one, &a);
		if (order >= 0)
			has_b = read_line(other, &b);
	}
	return finish();
}
