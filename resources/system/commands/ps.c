/* ps: lists processes. */
#include "command.h"

const char synopsis[] = "ps [alx]";

/* What the kernel gives for each. */
struct process {
	int pid, parent;
	int state;		/* a letter */
	int swapped;
	int uid;
	int terminal;		/* the last character of its name, or 0 */
	int nice;
	unsigned clicks;
	unsigned ticks;
	char name[14];
};

#define CLICKS_PER_BLOCK 8

static int is_wanted(const struct process *process)
{
	return (process->terminal != 0 || chosen['x']) &&
	    (process->uid == geteuid() || chosen['a']);
}

static void print(const struct process *process)
{
	unsigned seconds = process->ticks / 60;

	printf("%c:", process->terminal != 0 ? process->terminal : '?');
	if (chosen['l'])
		printf("%3d %c%4d", !process->swapped, process->state, process->uid);
	printf("%6d", process->pid);
	if (chosen['l'])
		printf("%6d%5d%4u%3u:%02u", process->parent, process->nice,
		    (process->clicks + CLICKS_PER_BLOCK - 1) / CLICKS_PER_BLOCK,
		    seconds / 60, seconds % 60);
	printf(" %.14s\n", process->name);
}

int main(int argc, char **argv)
{
	struct process process;
	const char *letter = argc > 1 ? argv[1] : "";
	FILE *table;

	for (; *letter; letter++) {
		if (strchr("-alx", *letter) == NULL)
			usage();
		chosen[*letter] = 1;
	}
	table = must_open("/dev/procs");
	puts(chosen['l'] ? "TTY F S UID   PID  PPID NICE  SZ  TIME COMMAND" : "TTY  PID COMMAND");
	while (fread(&process, sizeof process, 1, table) == 1)
		if (is_wanted(&process))
			print(&process);
	return finish();
}
