/* df: counts the free blocks of file systems. */
#include "mounts.h"
#include "pack.h"

const char synopsis[] = "df [device ...]";

static unsigned free_blocks;

static int count(unsigned block)
{
	free_blocks++;
	return 1;
}

static void report(const char *device)
{
	free_blocks = 0;
	open_pack(device, 0);
	if (!read_superblock())
		return;
	if (visit_free_list(count))
		printf("%s %u\n", device, free_blocks);
	else
		complain(device, "the free list is damaged; fsck repairs it");
}

/* Reports on the pack that holds this directory, unless it has already. */
static void report_mounted(const char *directory)
{
	static dev_t seen[MOST_MOUNTS + 2];
	static int seen_count;
	struct stat status;
	const char *device = disk_of(directory);
	int n;

	if (device == NULL || stat(directory, &status) < 0)
		return;
	for (n = 0; n < seen_count; n++)
		if (seen[n] == status.st_dev)
			return;
	seen[seen_count++] = status.st_dev;
	report(device);
}

int main(int argc, char **argv)
{
	const char *directory;
	int n;

	for (n = 1; n < argc; n++)
		report(argv[n]);
	for (n = 0; argc == 1 && (directory = mount_point(n)) != NULL; n++)
		report_mounted(directory);
	return finish();
}
