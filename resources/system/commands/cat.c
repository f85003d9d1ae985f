/* cat: copies files to standard output. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static struct stat output;

/* Copying a file onto its own end would go on until the pack is full. */
static int is_output(int fd)
{
	struct stat input;

	return fstat(fd, &input) == 0 && S_ISREG(input.st_mode) && input.st_size > 0 &&
	    input.st_dev == output.st_dev && input.st_ino == output.st_ino;
}

static int copy(const char *name)
{
	static char block[512];
	int fd = strcmp(name, "-") == 0 ? 0 : open(name, 0);
	int count = -1;

	if (fd >= 0 && is_output(fd)) {
		fputs("cat: a file is both input and output\n", stderr);
		count = 1;
	} else if (fd >= 0)
		while ((count = read(fd, block, sizeof block)) > 0)
			if (write(1, block, count) != count) {
				perror("cat: output");
				_exit(1);
			}
	if (count < 0)
		perror(name);
	if (fd > 0)
		close(fd);
	return count != 0;
}

int main(int argc, char **argv)
{
	int n, failed = 0;

	fstat(1, &output);
	for (n = 1; n < argc; n++)
		failed |= copy(argv[n]);
	return argc > 1 ? failed : copy("-");
}
