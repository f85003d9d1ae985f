/* cat: copies files to standard output. */
#include "command.h"

const char synopsis[] = "cat [file ...]";

static struct stat output;

/* Copying a file onto its own end would go on until the pack is full. */
static int is_output(int fd)
{
	struct stat input;

	return fstat(fd, &input) == 0 && S_ISREG(input.st_mode) && input.st_size > 0 &&
	    same_file(&input, &output);
}

static void copy(const char *name)
{
	int fd = same(name, "-") ? 0 : open(name, 0);

	if (fd < 0)
		complain(name, NULL);
	else if (is_output(fd))
		complain(name, "it is both input and output");
	else
		copy_bytes(fd, name, 1, "output");
	if (fd > 0)
		close(fd);
}

int main(int argc, char **argv)
{
	fstat(1, &output);
	if (argc == 1)
		copy("-");
	while (*++argv != NULL)
		copy(*argv);
	return failed;
}
