/* cp: copies files. */
#include "command.h"

const char synopsis[] = "cp file copy, or cp file ... directory";

int main(int argc, char **argv)
{
	int n;

	if (argc < 3 || (argc > 3 && !is_directory(argv[argc - 1])))
		usage();
	for (n = 1; n < argc - 1; n++)
		copy_file(argv[n], destination(argv[n], argv[argc - 1]));
	return failed;
}
