/* tr: replaces or deletes characters. */
#include "command.h"

#define ENDLESS 32767

const char synopsis[] = "tr [-cds] [string1 [string2]]";

/* A string argument, being read as the characters that it stands for. */
struct list {
	char *text;
	int c, step, left;	/* a range or a repetition that is under way */
};

static int character(struct list *list)
{
	int c = *list->text & 0377, digits = 0;

	if (c == 0)
		return 0;
	if (*list->text++ != '\\' || *list->text == 0)
		return c;
	for (c = 0; digits < 3 && *list->text >= '0' && *list->text <= '7'; digits++)
		c = c * 8 + *list->text++ - '0';
	return (digits > 0 ? c : *list->text++) & 0377;
}

/* After a bracket: "a-b]" or "a*n]". */
static void start_run(struct list *list)
{
	list->c = character(list);
	list->step = *list->text == '-';
	if (*list->text != '-' && *list->text != '*')
		quit(NULL, "a bracket starts [a-b] or [a*n]");
	if (*list->text++ == '-')
		list->left = character(list) - list->c + 1;
	else if ((list->left = (int)strtol(list->text, &list->text, 0)) == 0)
		list->left = ENDLESS;
	if (list->left <= 0 || *list->text++ != ']')
		quit(NULL, "a bracket starts [a-b] or [a*n]");
	list->c -= list->step;
}

/* Gives 0 at the end. */
static int next(struct list *list)
{
	if (list->left == 0) {
		if (*list->text != '[')
			return character(list);
		list->text++;
		start_run(list);
	}
	list->left--;
	return list->c += list->step;
}

static char becomes[256], named[256], squeezed[256];

static void map(int c, struct list *second)
{
	int other = next(second);

	named[c] = 1;
	becomes[c] = other != 0 ? other : c;
	squeezed[becomes[c] & 0377] = 1;
}

int main(int argc, char **argv)
{
	static struct list first, second;
	static char excluded[256];
	register int c, previous = 0;

	argv = take_options(argv, "cds");
	first.text = *argv != NULL ? *argv++ : "";
	second.text = *argv != NULL ? *argv : "";
	while ((c = next(&first)) != 0)
		if (chosen['c'])
			excluded[c] = 1;
		else
			map(c, &second);
	for (c = 1; c < 256 && chosen['c']; c++)
		if (!excluded[c])
			map(c, &second);
	while ((c = next(&second)) != 0)
		squeezed[c] = 1;

	while ((c = getchar()) != EOF) {
		if (c == 0 || (named[c] && chosen['d']))
			continue;
		if (named[c])
			c = becomes[c] & 0377;
		if (!chosen['s'] || c != previous || !squeezed[c])
			putchar(previous = c);
	}
	return finish();
}
