#include "command.h"
#include "mounts.h"

#define TABLE	"/etc/mtab"
#define ROOT_INODE 1

struct mounted mounts[MOST_MOUNTS];

int read_mounts(void)
{
	struct stat status;
	int fd = open(TABLE, 0), count = 0;

	while (count < MOST_MOUNTS && read(fd, &mounts[count], sizeof *mounts) == sizeof *mounts)
		if (stat(mounts[count].directory, &status) == 0 && status.st_ino == ROOT_INODE)
			count++;
	close(fd);
	return count;
}

void write_mounts(int count)
{
	int fd = creat(TABLE, 0644), size = count * sizeof *mounts;

	if (fd < 0 || write(fd, mounts, size) != size)
		complain(TABLE, NULL);
	close(fd);
}

/* The user's own pack is mounted from outside, and is not in the table. */
const char *mount_point(int n)
{
	if (n < 2)
		return n == 0 ? "/" : "/home";
	return n - 2 < read_mounts() ? mounts[n - 2].directory : NULL;
}

static dev_t wanted;
static char found[PATH_SIZE];

static void consider(char *path, const struct stat *status)
{
	if (S_ISBLK(status->st_mode) && status->st_rdev == wanted && !*found)
		strcpy(found, path);
}

const char *disk_of(const char *name)
{
	struct stat status;
	char path[PATH_SIZE];

	if (stat(name, &status) < 0)
		return NULL;
	wanted = status.st_dev;
	*found = 0;
	visit_entries(strcpy(path, "/dev"), consider);
	return *found ? found : NULL;
}
