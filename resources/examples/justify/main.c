/*
 * justify [width]
 *
 * Fills each paragraph of its input to the width, and pads the lines so
 * that both margins are straight.  Run gives it sample.txt to read: see
 * "input" and "args" in sixth.json.
 */
#include <stdio.h>
#include <ctype.h>

#define WIDEST	132

typedef struct {
	char	text[2 * WIDEST + 2];	/* the words, a blank between each two */
	int	length;
	int	gaps;
} Line;

static Line line;
static int width = 60;

/*
 * Prints the line with `spare' more blanks.  The wider gaps go to the left
 * and the right by turns, or they would run down the page like a river.
 */
static
flush(spare)
{
	static int leftward;
	register char *p;
	register int share;

	if (line.length == 0)
		return;
	leftward = !leftward;
	for (p = line.text; p < line.text + line.length; p++) {
		putchar(*p);
		if (*p != ' ')
			continue;
		share = (spare + (leftward ? line.gaps - 1 : 0)) / line.gaps;
		line.gaps--;
		for (spare -= share; share > 0; share--)
			putchar(' ');
	}
	putchar('\n');
	line.length = 0;
}

static
add(word, length)
char *word;
{
	if (line.length + 1 + length > width)
		flush(width - line.length);
	if (line.length > 0) {
		line.text[line.length++] = ' ';
		line.gaps++;
	}
	while (length-- > 0)
		line.text[line.length++] = *word++;
}

main(argc, argv)
char **argv;
{
	char word[WIDEST];
	int length = 0, newlines = 0;
	register int c;

	if (argc > 1)
		width = atoi(argv[1]);
	if (width < 1 || width > WIDEST) {
		fprintf(stderr, "justify: the width is from 1 to %d\n", WIDEST);
		return (2);
	}
	do {
		c = getchar();
		if (length == WIDEST || (length > 0 && (c == EOF || isspace(c)))) {
			add(word, length);
			length = 0;
		}
		if (c == '\n' && ++newlines == 2) {
			flush(0);
			putchar('\n');
		} else if (c != EOF && !isspace(c)) {
			word[length++] = c;
			newlines = 0;
		}
	} while (c != EOF);
	flush(0);
	return (0);
}
