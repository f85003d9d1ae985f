/* ln: gives a file another name. */
#include "command.h"

const char synopsis[] = "ln file [name]";

int main(int argc, char **argv)
{
	const char *name;

	if (argc < 2 || argc > 3)
		usage();
	name = destination(argv[1], argc == 3 ? argv[2] : ".");
	if (access(argv[1], F_OK) < 0)
		complain(argv[1], NULL);
	else if (is_directory(argv[1]))
		complain(argv[1], "Is a directory");
	else if (link(argv[1], name) < 0)
		complain(name, NULL);
	return failed;
}
