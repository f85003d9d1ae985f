/* The lines in order. Each is its text's place in the scratch file, and a flag in the low bit. */
#include <stdlib.h>
#include "ed.h"

#define SELECTED	1L	/* a global command has yet to visit it */
#define GROWTH		256
#define MOST_LINES	16000
#define MARKS		26

int current, last;

static long *lines;
static int room;
static long marks[MARKS];	/* a line's place with the low bit set, or 0 */
static int unselected;		/* no line up to this one is selected */

/* It lasts until the next call. */
char *text_of(int line)
{
	static char text[LINE_SIZE];

	return load_text(lines[line] & ~SELECTED, text);
}

void clear_buffer(void)
{
	current = last = 0;
	memset(marks, 0, sizeof marks);
	empty_scratch();
}

void insert_line(int after, const char *text)
{
	long place = store_text(text), *grown;
	register long *line;

	if (last + 1 >= room) {
		grown = room < MOST_LINES ? realloc(lines, (room + GROWTH) * sizeof *lines) : NULL;
		if (grown == NULL)
			error("too many lines");
		lines = grown;
		room += GROWTH;
	}
	for (line = lines + last++; line > lines + after; line--)
		line[1] = line[0];
	lines[current = after + 1] = place;
}

/* Its marks stay with it. */
void replace_line(int line, const char *text)
{
	long place = store_text(text);
	int n;

	for (n = 0; n < MARKS; n++)
		if (marks[n] == (lines[line] | SELECTED))
			marks[n] = place | SELECTED;
	lines[current = line] = place | (lines[line] & SELECTED);
}

void delete_lines(int from, int to)
{
	register long *kept = lines + from, *line = lines + to + 1, *end = lines + last;

	while (line <= end)
		*kept++ = *line++;
	last -= to - from + 1;
	current = from <= last ? from : last;
	if (unselected >= from)
		unselected = from - 1;
}

static void reverse(int from, int to)
{
	long held;

	for (; from < to; from++, to--) {
		held = lines[from];
		lines[from] = lines[to];
		lines[to] = held;
	}
}

/* Exchanges the lines from `from' to `middle' with those after them, up to `to'. */
static void exchange(int from, int middle, int to)
{
	reverse(from, middle);
	reverse(middle + 1, to);
	reverse(from, to);
	unselected = 0;
}

void move_lines(int from, int to, int after)
{
	if (after < from) {
		exchange(after + 1, from - 1, to);
		current = after + 1 + to - from;
	} else if (after >= to)
		exchange(from, to, current = after);
	else
		error("lines cannot be moved into themselves");
}

static long *mark(int name)
{
	if (name < 'a' || name > 'z')
		error("a mark is a lower-case letter");
	return &marks[name - 'a'];
}

void set_mark(int name, int line)
{
	*mark(name) = lines[line] | SELECTED;
}

int marked_line(int name)
{
	long place = *mark(name);
	int line = 1;

	while (line <= last && (lines[line] | SELECTED) != place)
		line++;
	if (line > last)
		error("no line has that mark");
	return line;
}

void select_line(int line, int selected)
{
	lines[line] = (lines[line] & ~SELECTED) | selected;
	unselected = 0;
}

/* The first selected line, which then is so no longer; or 0. */
int take_selected(void)
{
	while (unselected < last)
		if (lines[++unselected] & SELECTED) {
			lines[unselected] &= ~SELECTED;
			return unselected;
		}
	return 0;
}
