/* man: prints pages of the manual, which are kept ready to read. */
#include <ctype.h>
#include "command.h"

const char synopsis[] = "man [section] title ...";

static const char *const sections[] = { "1", "2", "3", "3s", "3x", "3p", "4" };

/* Prints the first page of this name, and says where there are others. */
static void show(const char *title, const char *wanted)
{
	char path[PATH_SIZE];
	int n, fd, found = 0;

	for (n = 0; n < COUNT(sections); n++) {
		sprintf(path, "/usr/man/man%s/%.14s", sections[n], title);
		if (strncmp(sections[n], wanted, strlen(wanted)) != 0 || (fd = open(path, 0)) < 0)
			continue;
		if (found++ == 0)
			copy_bytes(fd, path, 1, "output");
		else
			printf("%sThere is also: man %s %s\n", found == 2 ? "\n" : "", sections[n],
			    title);
		close(fd);
	}
	fflush(stdout);
	if (!found)
		complain(title, "no such page; \"man intro\" says what there is");
}

int main(int argc, char **argv)
{
	const char *section = argc > 2 && isdigit(*argv[1]) ? *++argv : "";

	if (argc < 2)
		usage();
	while (*++argv != NULL)
		show(*argv, section);
	return failed;
}
