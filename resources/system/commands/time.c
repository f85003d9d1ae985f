/* time: says how long a command takes. */
#include <signal.h>
#include <sys/times.h>
#include <sys/wait.h>
#include <time.h>
#include "command.h"

const char synopsis[] = "time command [argument ...]";

/* As hours:minutes:seconds.tenths, without the leading parts that are zero. */
static void report(const char *label, long ticks)
{
	char text[16];
	long seconds = ticks / CLK_TCK;
	int skipped;

	sprintf(text, "%3ld:%02ld:%02ld.%ld", seconds / 3600, seconds / 60 % 60, seconds % 60,
	    ticks % CLK_TCK * 10 / CLK_TCK);
	for (skipped = 0; text[skipped + 1] != '.' && strchr(" 0:", text[skipped]);)
		skipped++;
	fprintf(stderr, "%-4s%11s\n", label, text + skipped);
}

int main(int argc, char **argv)
{
	struct tms used;
	time_t start = time(NULL);
	int pid, status;

	if (argc < 2)
		usage();
	if ((pid = fork()) < 0)
		quit(argv[1], NULL);
	if (pid == 0)
		become_command(argv + 1);
	signal(SIGINT, SIG_IGN);
	signal(SIGQUIT, SIG_IGN);
	wait(&status);
	times(&used);
	if (WIFSIGNALED(status))
		fputs("Command terminated abnormally.\n", stderr);
	fputs("\n", stderr);
	report("real", (time(NULL) - start) * CLK_TCK);
	report("user", used.tms_cutime);
	report("sys", used.tms_cstime);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
