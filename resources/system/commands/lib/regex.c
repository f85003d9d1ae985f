/* A pattern becomes a row of steps, which are tried in order with backtracking. */
#include <string.h>
#include "regex.h"

#define MOST_STEPS	256
#define MOST_SETS	24

enum kind { DONE, LITERAL, ANY, IN_SET, LINE_END, OPEN, CLOSE };

struct step {
	char kind;
	char repeated;
	unsigned char value;	/* a character, or the number of a set or a group */
};

struct span matched[GROUPS];

static struct step steps[MOST_STEPS + 1];
static char sets[MOST_SETS][256 / 8];
static int anchored, valid;

#define HAS(set, c) ((set)[(c) >> 3 & 037] & 1 << ((c) & 7))

/* Gives the place of the closing bracket, or a null pointer. */
static const char *compile_set(const char *p, char *set)
{
	int negated = *p == '^', c, last;

	memset(set, 0, sizeof *sets);
	p += negated;
	do {
		if ((c = last = *p++ & 0377) == 0)
			return NULL;
		if (*p == '-' && p[1] != ']' && (p[1] & 0377) >= c) {
			last = p[1] & 0377;
			p += 2;
		}
		for (; c <= last; c++)
			set[c >> 3] |= 1 << (c & 7);
	} while (*p != ']');
	for (c = 0; negated && c < (int)sizeof *sets; c++)
		set[c] = ~set[c];
	return p;
}

const char *compile_regex(const char *p)
{
	struct step *step = steps;
	int unclosed[GROUPS], depth = 0, groups = 0, set_count = 0;

	if (*p == 0)
		return valid ? NULL : "no earlier pattern";
	valid = 0;
	anchored = *p == '^';
	for (p += anchored; *p; p++) {
		if (*p == '*' && step > steps && step[-1].kind != OPEN) {
			if (step[-1].kind == CLOSE)
				return "a group cannot be repeated";
			step[-1].repeated = 1;
			continue;
		}
		if (step == steps + MOST_STEPS || (*p == '[' && set_count == MOST_SETS))
			return "pattern too long";
		step->kind = *p == '.' ? ANY : *p == '$' && p[1] == 0 ? LINE_END : LITERAL;
		step->repeated = 0;
		step->value = *p;
		if (*p == '[') {
			step->kind = IN_SET;
			step->value = set_count;
			if ((p = compile_set(p + 1, sets[set_count++])) == NULL)
				return "missing ]";
		} else if (*p == '\\') {
			if ((step->value = *++p) == 0)
				return "nothing after the backslash";
			if (*p == '(') {
				if (++groups == GROUPS)
					return "too many groups";
				step->kind = OPEN;
				step->value = unclosed[depth++] = groups;
			} else if (*p == ')') {
				if (depth == 0)
					return "missing \\(";
				step->kind = CLOSE;
				step->value = unclosed[--depth];
			}
		}
		step++;
	}
	if (depth > 0)
		return "missing \\)";
	step->kind = DONE;
	memset(matched, 0, sizeof matched);
	valid = 1;
	return NULL;
}

static int accepts(register const struct step *step, register int c)
{
	if (c == 0)
		return 0;
	if (step->kind == IN_SET)
		return HAS(sets[step->value], c);
	return step->kind == ANY || step->value == (c & 0377);
}

static int match_here(register const struct step *step, register const char *text)
{
	const char *least;

	for (; step->kind != DONE; step++) {
		if (step->kind == OPEN)
			matched[step->value].start = text;
		else if (step->kind == CLOSE)
			matched[step->value].end = text;
		else if (step->kind == LINE_END) {
			if (*text)
				return 0;
		} else if (step->repeated) {
			for (least = text; accepts(step, *text);)
				text++;
			for (; text > least; text--)
				if (match_here(step + 1, text))
					return 1;
		} else if (!accepts(step, *text++))
			return 0;
	}
	matched[0].end = text;
	return 1;
}

int find_match(const char *line, register const char *from)
{
	register char first = steps->kind == LITERAL && !steps->repeated ? steps->value : 0;

	if (anchored)
		return from == line && match_here(steps, matched[0].start = from);
	do {
		if ((first == 0 || first == *from) && match_here(steps, matched[0].start = from))
			return 1;
	} while (*from++);
	return 0;
}
