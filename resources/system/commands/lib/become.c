#include "command.h"

/* Runs a command in place of this one, and never returns. */
void become_command(char **arguments)
{
	execvp(arguments[0], arguments);
	quit(arguments[0], NULL);
}
