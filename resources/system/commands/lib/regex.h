/* The regular expressions of ed and grep. One is in force at a time. */
#ifndef REGEX_H
#define REGEX_H

#define GROUPS 10

/* After a match: the whole of it, then each \( \) in order. Unused ones are empty. */
extern struct span {
	const char *start, *end;
} matched[GROUPS];

/* Gives a null pointer, or what is wrong. An empty pattern leaves the last one in force. */
const char *compile_regex(const char *pattern);

/* Finds the first match in `line' that starts at `from' or later. */
int find_match(const char *line, const char *from);

#endif
