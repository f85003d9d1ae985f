/* rm: removes files. */
#include "command.h"

const char synopsis[] = "rm [-f] [-r] name ...";

static int may_remove(const char *path, const struct stat *status)
{
	if ((status->st_mode & 0222) != 0 || chosen['f'] || !isatty(0))
		return 1;
	fprintf(stderr, "%s: %o mode ", path, status->st_mode & 07777);
	return confirmed();
}

/* As in V6, the directory that was named stays, empty. */
static void remove_file(char *path, const struct stat *status)
{
	static int depth;

	if (!S_ISDIR(status->st_mode)) {
		if (may_remove(path, status) && unlink(path) < 0)
			complain(path, NULL);
	} else if (!chosen['r'])
		complain(path, "Is a directory");
	else {
		depth++;
		visit_entries(path, remove_file);
		if (--depth > 0)
			remove_directory(path);
	}
}

int main(int argc, char **argv)
{
	if (*(argv = take_options(argv, "fr")) == NULL)
		usage();
	for (; *argv != NULL; argv++)
		if (!chosen['f'] || access(*argv, F_OK) == 0)
			visit_tree(*argv, remove_file);
	return failed;
}
