/* rmdir: removes empty directories. */
#include "command.h"

const char synopsis[] = "rmdir directory ...";

int main(int argc, char **argv)
{
	if (argc < 2)
		usage();
	while (*++argv != NULL)
		remove_directory(*argv);
	return failed;
}
