/* size: gives the sizes of an object file's text, data and bss. */
#include "object.h"

const char synopsis[] = "size [file ...]";

static void report(const char *name, int labelled)
{
	struct exec header;
	FILE *file = open_object(name, &header);
	long total;

	if (file == NULL)
		return;
	close_input(file);
	total = PROGRAM_SIZE(header) + header.a_bss;
	if (labelled)
		printf("%s: ", name);
	printf("%u+%u+%u=%ld (%lo)\n", header.a_text, header.a_data, header.a_bss, total, total);
}

int main(int argc, char **argv)
{
	if (argc == 1)
		report("a.out", 0);
	while (*++argv != NULL)
		report(*argv, argc > 2);
	return finish();
}
