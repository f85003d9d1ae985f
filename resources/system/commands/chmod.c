/* chmod: sets the modes of files. */
#include "command.h"

const char synopsis[] = "chmod octal file ...";

int main(int argc, char **argv)
{
	int mode;

	if (argc < 3)
		usage();
	mode = (int)number(*++argv, 8, 07777L);
	while (*++argv != NULL)
		if (chmod(*argv, mode) < 0)
			complain(*argv, NULL);
	return failed;
}
