/* kill: sends a signal to processes. */
#include <signal.h>
#include "command.h"

const char synopsis[] = "kill [-signal] process ...";

int main(int argc, char **argv)
{
	int which = SIGKILL;

	if (is_option(argv[1]))
		which = (int)number(*++argv + 1, 10, NSIG - 1L);
	if (argv[1] == NULL)
		usage();
	while (*++argv != NULL)
		if (kill((int)number(*argv, 10, 32767L), which) < 0)
			complain(*argv, NULL);
	return failed;
}
