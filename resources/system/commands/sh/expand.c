/* Words to arguments: patterns become the names that match, and quoting goes. */
#include <string.h>
#include <sys/dir.h>
#include <sys/stat.h>
#include <unistd.h>
#include "sh.h"
#include "wildcard.h"

static char *arguments[MAX_WORDS + 1];
static int count;
static char path[256];

char *unquote(const char *text)
{
	char *plain = keep(text), *to = plain;

	do {
		if (*text == '\\')
			text++;
	} while ((*to++ = *text++) != 0);
	return plain;
}

/* Whether there is a pattern before the character `end'. */
static int has_pattern(const char *text, int end)
{
	for (; *text && *text != end; text++) {
		if (*text == '\\')
			text++;
		else if (*text == '*' || *text == '?' || *text == '[')
			return 1;
	}
	return 0;
}

/* Keeps the arguments from `first' onwards in order. */
static void insert(char *argument, int first)
{
	int at = count;

	if (count++ == MAX_WORDS)
		fail(NULL, "Arg list too long");
	for (; at > first && strcmp(arguments[at - 1], argument) > 0; at--)
		arguments[at] = arguments[at - 1];
	arguments[at] = argument;
}

/* Adds each file whose name is path, up to `end', and a match of the pattern. */
static void search(char *end, const char *pattern, int first)
{
	struct stat status;
	struct direct entry;
	const char *rest;
	int fd;

	while (*pattern && (*pattern == '/' || !has_pattern(pattern, '/'))) {
		pattern += *pattern == '\\';
		if (end < path + sizeof path - 1)
			*end++ = *pattern;
		pattern++;
	}
	*end = 0;
	if (stat(end == path ? "." : path, &status) < 0)
		return;
	if (*pattern == 0) {
		insert(keep(path), first);
		return;
	}
	if (!S_ISDIR(status.st_mode) || end + DIRSIZ >= path + sizeof path)
		return;
	if ((rest = strchr(pattern, '/')) == NULL)
		rest = "";
	fd = open(end == path ? "." : path, 0);
	while (read(fd, &entry, sizeof entry) == sizeof entry) {
		strncpy(end, entry.d_name, DIRSIZ)[DIRSIZ] = 0;
		if (entry.d_ino && (*end != '.' || *pattern == '.') &&
		    matches_wildcard(pattern, end))
			search(end + strlen(end), rest, first);
	}
	close(fd);
}

/* As in V6, a pattern may match nothing so long as another matches something. */
char **expand(struct word *words)
{
	int patterns = 0, plain = 0;

	for (count = 0; words != NULL; words = words->next) {
		if (has_pattern(words->text, 0)) {
			patterns++;
			search(path, words->text, count);
		} else {
			plain++;
			insert(unquote(words->text), count);
		}
	}
	if (patterns > 0 && count == plain)
		fail(NULL, "No match");
	arguments[count] = NULL;
	return arguments;
}
