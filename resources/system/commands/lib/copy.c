/* Copying. Each function complains, and gives 0, if it cannot. */
#include "command.h"

int copy_bytes(int from, const char *from_name, int to, const char *to_name)
{
	static char block[4 * BLOCK];
	int count;

	while ((count = read(from, block, sizeof block)) > 0)
		if (write(to, block, count) != count)
			break;
	if (count != 0)
		complain(count < 0 ? from_name : to_name, NULL);
	return count == 0;
}

/* A new file takes the mode of the old. */
int copy_file(const char *from, const char *to)
{
	struct stat source, target;
	int input = open(from, 0), output, copied = 0;

	if (input < 0 || fstat(input, &source) < 0)
		complain(from, NULL);
	else if (S_ISDIR(source.st_mode))
		complain(from, "Is a directory");
	else if (stat(to, &target) == 0 && same_file(&source, &target))
		complain(from, "cannot copy a file onto itself");
	else if ((output = creat(to, source.st_mode & 07777)) < 0)
		complain(to, NULL);
	else {
		copied = copy_bytes(input, from, output, to);
		close(output);
	}
	close(input);
	return copied;
}
