/* nohup: runs a command that the terminal cannot stop. */
#include <signal.h>
#include "command.h"

const char synopsis[] = "nohup command [argument ...]";

int main(int argc, char **argv)
{
	if (argc < 2)
		usage();
	signal(SIGHUP, SIG_IGN);
	signal(SIGINT, SIG_IGN);
	signal(SIGQUIT, SIG_IGN);
	become_command(argv + 1);
	return 1;
}
