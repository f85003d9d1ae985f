/* Options that are single letters, given together or apart. */
#include "command.h"

char chosen[128];

/* Gives the arguments that follow the options. */
char **take_options(char **argv, const char *letters)
{
	const char *letter;

	for (argv++; is_option(*argv); argv++) {
		if (same(*argv, "--"))
			return argv + 1;
		for (letter = *argv + 1; *letter; letter++) {
			if (strchr(letters, *letter) == NULL)
				usage();
			chosen[*letter] = 1;
		}
	}
	return argv;
}
