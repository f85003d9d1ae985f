/* Complaints, which go to standard error in order with the output. */
#include <errno.h>
#include "command.h"

int failed;

static void say(const char *text)
{
	fputs(text, stderr);
}

void complain(const char *subject, const char *trouble)
{
	if (trouble == NULL)
		trouble = strerror(errno);
	fflush(stdout);
	fwrite(synopsis, 1, strcspn(synopsis, " "), stderr);
	say(": ");
	if (subject != NULL) {
		say(subject);
		say(": ");
	}
	say(trouble);
	say("\n");
	failed = 1;
}

void quit(const char *subject, const char *trouble)
{
	complain(subject, trouble);
	exit(2);
}

void usage(void)
{
	say("usage: ");
	say(synopsis);
	say("\n");
	exit(2);
}

/* The status for main to return, once all the output is known to have been written. */
int finish(void)
{
	if (fflush(stdout) != 0 || ferror(stdout))
		complain("output", NULL);
	return failed;
}
