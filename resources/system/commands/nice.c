/* nice: runs a command at low priority. */
#include "command.h"

const char synopsis[] = "nice [-number] command [argument ...]";

int main(int argc, char **argv)
{
	int priority = 4;

	if (is_option(argv[1]))
		priority = atoi(*++argv + 1);
	if (argv[1] == NULL)
		usage();
	if (nice(priority) < 0)
		complain(NULL, NULL);
	become_command(argv + 1);
	return 1;
}
