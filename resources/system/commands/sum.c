/* sum: gives a file's checksum and its size in blocks. */
#include "command.h"

const char synopsis[] = "sum [file ...]";

/* Bytes are signed, and a carry out of the word comes back in at the bottom. */
static void sum(const char *name)
{
	FILE *file = open_input(name);
	register unsigned total = 0, byte;
	long size = 0;
	int c;

	if (file == NULL)
		return;
	for (; (c = getc(file)) != EOF; size++) {
		byte = (signed char)c;
		if ((total += byte) < byte)
			total++;
	}
	close_input(file);
	printf("%u %ld\n", total, (size + BLOCK - 1) / BLOCK);
}

int main(int argc, char **argv)
{
	if (argc == 1)
		sum("-");
	while (*++argv != NULL)
		sum(*argv);
	return finish();
}
