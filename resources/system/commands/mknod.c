/* mknod: makes a file that stands for a device. */
#include "command.h"

const char synopsis[] = "mknod name b|c major minor";

int main(int argc, char **argv)
{
	int device;

	if (argc != 5 || (!same(argv[2], "b") && !same(argv[2], "c")))
		usage();
	device = makedev((int)number(argv[3], 10, 255L), (int)number(argv[4], 10, 255L));
	if (mknod(argv[1], (*argv[2] == 'b' ? S_IFBLK : S_IFCHR) | 0666, device) < 0)
		complain(argv[1], NULL);
	return failed;
}
