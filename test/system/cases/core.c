/* A core file has the registers at their places, then the data, then the stack. */
int mark 052525;
int crash[] { 012700, 0100, 012701, 0101, 012702, 0102, 012703, 0103, 012704, 0104, 4 };
int places[] { 01772, 01766, 01750, 01752, 01754 };
int header[512];
struct { int device, number, flags; char links, uid, gid, high; int size, rest[12]; } st;

main()
{
	int status, f, i, word, (*go)();

	if (fork() == 0) {
		go = crash;
		(*go)();
	}
	wait(&status);
	printf("status %o\n", status & 0377);
	f = open("core", 0);
	read(f, header, 1024);
	for (i = 0; i < 5; i++)
		printf("r%d %o\n", i, header[places[i] / 2]);
	i = crash;
	printf("pc %d\n", header[01774 / 2] - i);
	i = &mark;
	seek(f, 1024 + i, 0);
	read(f, &word, 2);
	printf("mark %o\n", word);
	fstat(f, &st);
	printf("mode %o\n", st.flags & 0777);
	printf("sizes add up %d\n", 1024 + 64 * (header[0324 / 2] + header[0326 / 2]) == st.size);
	printf("stack %d\n", header[0326 / 2]);

	unlink("core");
	if ((i = fork()) == 0)
		for (;;)
			;
	kill(i, 2);
	wait(&status);
	printf("interrupt %o, core %d\n", status & 0377, open("core", 0));
	return 0;
}
