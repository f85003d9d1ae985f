/* fsck: checks a file system, and repairs it. */
#include <stdarg.h>
#include "fsck.h"
#include "mounts.h"

const char synopsis[] = "fsck [-n] [-y] [device]";

static unsigned faults, repairs;

int fault(const char *format, ...)
{
	va_list arguments;
	int repair = chosen['y'];

	va_start(arguments, format);
	vprintf(format, arguments);
	if (chosen['n'] || chosen['y'])
		puts(repair ? ": repaired" : "");
	else {
		fputs("; repair? ", stdout);
		fflush(stdout);
		repair = confirmed();
	}
	faults++;
	repairs += repair;
	return repair;
}

int main(int argc, char **argv)
{
	struct inode root;
	const char *device;
	unsigned block, blocks_used = 0;

	argv = take_options(argv, "ny");
	if ((chosen['n'] && chosen['y']) || (*argv != NULL && argv[1] != NULL))
		usage();
	if ((device = *argv != NULL ? *argv : disk_of("/")) == NULL)
		quit(NULL, "/dev has no name for the root pack");
	if (!chosen['y'] && !isatty(0))
		chosen['n'] = 1;
	open_pack(device, chosen['n'] ? 0 : 2);
	if (!read_superblock())
		return 2;
	read_inode(ROOT, &root);
	if (!(root.flags & V_USED) || !IS_DIRECTORY(&root))
		quit(device, "it has no root directory");

	check_blocks();
	check_names();
	/* A repair may have taken blocks from the free list. */
	if (repairs > 0 || free_list_needs_rebuilding())
		write_free_list();
	for (block = FIRST_DATA_BLOCK; block < super.blocks; block++)
		blocks_used += HAS(in_use, block) != 0;
	printf("%s: %u files, %u blocks used, %u free\n", device, files, blocks_used,
	    super.blocks - FIRST_DATA_BLOCK - blocks_used);
	if (faults > 0)
		printf("faults: %u found, %u repaired\n", faults, repairs);
	return faults != repairs;
}
