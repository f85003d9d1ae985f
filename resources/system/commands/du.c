/* du: adds up the blocks that files take. */
#include "command.h"

const char synopsis[] = "du [-s] [-a] [name ...]";

static long total;
static int depth;

/* A file with several names counts under the first. */
static int seen_before(const struct stat *status)
{
	static struct { dev_t st_dev; ino_t st_ino; } *seen;
	static unsigned count;
	unsigned n;

	if (status->st_nlink < 2 || S_ISDIR(status->st_mode))
		return 0;
	for (n = 0; n < count; n++)
		if (same_file(&seen[n], status))
			return 1;
	seen = resize(seen, ++count, sizeof *seen);
	seen[n].st_dev = status->st_dev;
	seen[n].st_ino = status->st_ino;
	return 0;
}

static void visit(char *path, const struct stat *status)
{
	long before = total;

	if (seen_before(status))
		return;
	total += blocks_of(status);
	if (S_ISDIR(status->st_mode)) {
		depth++;
		visit_entries(path, visit);
		depth--;
	}
	if (chosen['s'] ? depth == 0 : chosen['a'] || S_ISDIR(status->st_mode))
		printf("%ld\t%s\n", total - before, path);
}

int main(int argc, char **argv)
{
	if (*(argv = take_options(argv, "as")) == NULL)
		visit_tree(".", visit);
	while (*argv != NULL)
		visit_tree(*argv++, visit);
	return finish();
}
