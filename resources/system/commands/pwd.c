/* pwd: names the current directory, by finding each directory in the one above it. */
#include "command.h"
#include "mounts.h"

#define ROOT_INODE 1

const char synopsis[] = "pwd";

static char result[4 * PATH_SIZE];
static char *start = result + sizeof result - 1;
static struct stat wanted;
static int found;

static void prefix(const char *text)
{
	int length = strlen(text);

	if (length > start - result)
		quit(NULL, "name too long");
	memcpy(start -= length, text, length);
}

static void consider(char *path, const struct stat *status)
{
	if (!found && same_file(status, &wanted)) {
		prefix(base_name(path));
		prefix("/");
		found = 1;
	}
}

static int search(const char *directory)
{
	char path[PATH_SIZE];

	found = 0;
	visit_entries(strcpy(path, directory), consider);
	return found;
}

/* The ".." of a mounted pack's root is that root, so the way up is through the mount table. */
static int leave_pack(void)
{
	char parent[PATH_SIZE];
	struct stat status;
	int n = read_mounts();

	while (n-- > 0)
		if (stat(mounts[n].directory, &status) == 0 && same_file(&status, &wanted))
			return chdir(parent_of(parent, mounts[n].directory));
	return chdir("/");
}

int main(void)
{
	struct stat root, above;

	stat("/", &root);
	while (stat(".", &wanted) == 0 && !same_file(&wanted, &root)) {
		if (stat("..", &above) < 0 ||
		    (same_file(&above, &wanted) ? leave_pack() : chdir("..")))
			quit("..", NULL);
		if (!search("."))
			quit(NULL, "this directory has no name");
	}
	puts(*start ? start : "/");
	return finish();
}
