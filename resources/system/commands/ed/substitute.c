/* The s command. */
#include <ctype.h>
#include "ed.h"

static char replacement[LINE_SIZE / 2];
static char result[LINE_SIZE];
static char *result_end;

/* Backslashes are kept. In a global command's list, a newline has already lost its own. */
void read_replacement(int delimiter)
{
	char *end = replacement;
	int c, escaped = 0;

	while ((c = next_char()) != delimiter || escaped) {
		if (c == EOF || (c == '\n' && !escaped && (!command_list || !*command_list)))
			error("the replacement is not closed");
		if (end == replacement + sizeof replacement - 1)
			error("replacement too long");
		escaped = c == '\\' && !escaped;
		*end++ = c;
	}
	*end = 0;
}

static void add(register const char *from, const char *end)
{
	if (end - from >= result + LINE_SIZE - result_end)
		error("line too long");
	while (from < end)
		*result_end++ = *from++;
}

static void add_replacement(void)
{
	const char *next;
	int group;

	for (next = replacement; *next; next++) {
		group = *next == '&' ? 0 : -1;
		if (*next == '\\' && isdigit(*++next) && *next != '0')
			group = *next - '0';
		if (group >= 0)
			add(matched[group].start, matched[group].end);
		else
			add(next, next + 1);
	}
}

/* Makes `result' from a line, if the pattern is in it. */
static int rewrite(const char *text, int everywhere)
{
	const char *copied = text, *from = text;
	int found = 0;

	result_end = result;
	while ((everywhere || !found) && find_match(text, from)) {
		/* An empty match that touches the last one does not count. */
		if (!found || matched[0].end != copied) {
			add(copied, matched[0].start);
			add_replacement();
			copied = matched[0].end;
			found = 1;
		}
		if (*(from = matched[0].end) == 0)
			break;
		from += matched[0].start == matched[0].end;
	}
	if (found)
		add(copied, copied + strlen(copied));
	*result_end = 0;
	return found;
}

/* Gives whether any line changed. A newline in the result splits it. */
int substitute(int everywhere)
{
	char *piece, *newline;
	int line, changed = 0;

	for (line = first; line <= second; line++) {
		check_interrupt();
		if (!rewrite(text_of(line), everywhere))
			continue;
		for (piece = result; (newline = strchr(piece, '\n')) != NULL; piece = newline + 1) {
			*newline = 0;
			insert_line(line++ - 1, piece);
			second++;
		}
		replace_line(line, piece);
		changed = 1;
	}
	return changed;
}
