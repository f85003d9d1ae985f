/* if: runs a command when an expression is true. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char **next;		/* the argument being looked at */

static int either(void);

static void bad_expression(void)
{
	fputs("if error\n", stderr);
	exit(1);
}

static int accept(const char *word)
{
	if (*next == NULL || strcmp(*next, word) != 0)
		return 0;
	next++;
	return 1;
}

static char *operand(void)
{
	if (*next == NULL)
		bad_expression();
	return *next++;
}

static void become(char **command)
{
	execvp(command[0], command);
	fputs(command[0], stderr);
	fputs(": not found\n", stderr);
	exit(1);
}

static int can_open(int mode)
{
	int fd = open(operand(), mode);

	return fd >= 0 && close(fd) == 0;
}

static int succeeds(void)
{
	char **command = next;
	int status = 1;

	while (!accept("}"))
		operand();
	next[-1] = NULL;
	if (command[0] == NULL)
		bad_expression();
	if (fork() == 0)
		become(command);
	wait(&status);
	return status == 0;
}

static int primary(void)
{
	char *left;
	int value;

	if (accept("!"))
		return !primary();
	if (accept("(")) {
		value = either();
		if (!accept(")"))
			bad_expression();
		return value;
	}
	if (accept("-r"))
		return can_open(0);
	if (accept("-w"))
		return can_open(1);
	if (accept("{"))
		return succeeds();
	left = operand();
	value = accept("=");
	if (!value && !accept("!="))
		bad_expression();
	return value == (strcmp(left, operand()) == 0);
}

static int both(void)
{
	int value = primary();

	while (accept("-a"))
		value &= primary();
	return value;
}

static int either(void)
{
	int value = both();

	while (accept("-o"))
		value |= both();
	return value;
}

int main(int argc, char **argv)
{
	argv[argc] = NULL;
	next = argv + 1;
	if (either() && *next != NULL)
		become(next);
	return 0;
}
