/* tty: names the terminal. */
#include "command.h"

const char synopsis[] = "tty";

int main(void)
{
	const char *name = ttyname(0);

	puts(name != NULL ? base_name(name) : "not a tty");
	return name == NULL;
}
