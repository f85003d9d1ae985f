/* Trees of files. A visitor goes down into a directory by calling visit_entries. */
#include <sys/dir.h>
#include "command.h"

#define BATCH 8

static void visit_file(char *path, visitor *visit)
{
	struct stat status;

	if (stat(path, &status) < 0)
		complain(path, NULL);
	else
		visit(path, &status);
}

void visit_tree(const char *name, visitor *visit)
{
	static char path[PATH_SIZE];

	visit_file(join_path(path, "", name), visit);
}

/* The directory is not kept open, since a tree may be deeper than there are descriptors. */
static int read_entries(const char *path, long offset, struct direct *entries)
{
	int fd = open(path, 0), count = -1;

	if (fd >= 0 && lseek(fd, offset, SEEK_SET) >= 0)
		count = read(fd, entries, BATCH * sizeof *entries);
	if (count < 0)
		complain(path, NULL);
	close(fd);
	return count / (int)sizeof *entries;
}

/* Visits all but "." and "..". The path grows in place, and is as it was afterwards. */
void visit_entries(char *path, visitor *visit)
{
	struct direct entries[BATCH];
	char name[DIRSIZ + 1];
	unsigned length = strlen(path);
	long offset;
	int count = BATCH, n;

	if (length + DIRSIZ + 2 > PATH_SIZE) {
		complain(path, "too deep");
		return;
	}
	for (offset = 0; count == BATCH; offset += sizeof entries) {
		count = read_entries(path, offset, entries);
		for (n = 0; n < count; n++) {
			strncpy(name, entries[n].d_name, DIRSIZ)[DIRSIZ] = 0;
			if (entries[n].d_ino == 0 || same(name, ".") || same(name, "..") || !*name)
				continue;
			visit_file(join_path(path, path, name), visit);
			path[length] = 0;
		}
	}
}
