/* A parent reads and changes a stopped child, steps it, passes it a signal and ends it. */
int errno;
int word 0123;
int stop[] { 4, 05200, 05200, 0207 };	/* iot; inc r0; inc r0; rts pc */
int status;

traced()
{
	int pid, (*f)();

	if (pid = fork())
		return pid;
	ptrace(0, 0, 0, 0);
	f = stop;
	exit((*f)() + word);
}

await(what)
{
	wait(&status);
	printf("%s: %o\n", what, (status & 0377) == 0177 || (status & 0377) == 0 ? status : status & 0177);
}

main()
{
	int pid, start;

	start = stop;
	pid = traced();
	await("stopped");
	printf("word %o %o\n", ptrace(1, pid, &word, 0), ptrace(2, pid, &word, 0));
	printf("pc %d\n", ptrace(3, pid, 01774, 0) - start);
	ptrace(5, pid, &word, 040);
	ptrace(6, pid, 01772, 5);
	ptrace(6, pid, 01776, 020);
	ptrace(7, pid, 0, 0);
	await("stepped");
	printf("pc %d r0 %d\n", ptrace(3, pid, 01774, 0) - start, ptrace(3, pid, 01772, 0));
	printf("unmapped %d", ptrace(1, pid, 0100000, 0));
	printf(" %d\n", errno);
	printf("not a child %d", ptrace(1, 1, 0, 0));
	printf(" %d\n", errno);
	ptrace(6, pid, 01776, 0);
	ptrace(7, pid, 0, 0);
	await("ended");

	pid = traced();
	await("stopped");
	ptrace(7, pid, 0, 2);
	await("interrupted");
	return 0;
}
