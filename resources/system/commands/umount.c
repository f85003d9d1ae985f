/* umount: takes a pack's files away again. */
#include "command.h"
#include "mounts.h"

const char synopsis[] = "umount device";

int main(int argc, char **argv)
{
	if (argc != 2)
		usage();
	sync();
	if (umount(argv[1]) < 0)
		quit(argv[1], NULL);
	write_mounts(read_mounts());
	return failed;
}
