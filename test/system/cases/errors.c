/* Calls that are wrong, and the error or the signal that each gets. */
int errno;
char buf[600];
char *args[3];
int pure[] { 0410, 4, 0, 0, 0, 0, 0, 1, 0104443, 0104401 };
int huge[] { 0407, 2, 0, 0177000, 0, 0, 0, 1, 0 };
int code[4];

try(what, result)
{
	printf("%s: %d\n", what, result == -1 ? errno : 0);
}

make(name, words, size)
{
	int f;

	f = creat(name, 0777);
	write(f, words, size);
	return f;
}

fate(what, first, second, third)
{
	int status, (*f)();

	if (fork() == 0) {
		code[0] = first;
		code[1] = second;
		code[2] = third;
		code[3] = 0207;
		f = code;
		(*f)();
		exit(0);
	}
	wait(&status);
	printf("%s: signal %d\n", what, status & 0177);
}

main()
{
	int f, i, ends[2];

	f = make("pure", pure, sizeof pure);
	try("exec while open", execl("pure", "pure", 0));
	close(f);
	close(make("huge", huge, sizeof huge));
	try("exec too large", execl("huge", "huge", 0));
	close(make("text", "echo hello, world\n", 18));
	try("exec text", execl("text", "text", 0));
	for (i = 0; i < 599; i++)
		buf[i] = 'x';
	try("exec long arguments", execl("pure", buf, 0));
	try("through a file", open("text/x", 0));
	try("chdir to a file", chdir("text"));
	try("write a directory", open(".", 1));
	try("creat a directory", creat(".", 0666));
	try("empty name", open("", 0));
	close(creat("fourteen-chars-and-more", 0666));
	try("long name", open("fourteen-chars", 0));
	try("link over", link("text", "pure"));
	f = open("text", 0);
	try("write to a reader", write(f, buf, 1));
	try("gtty of a file", gtty(f, buf));
	try("close 15", close(15));
	try("close -1", close(-1));
	try("wait alone", wait(&i));
	try("signal 0", signal(0, 1));
	try("signal 9", signal(9, 1));
	try("signal 20", signal(20, 1));
	try("kill nobody", kill(30000, 1));
	pipe(ends);
	try("seek a pipe", seek(ends[0], 0, 0));
	try("read nothing", read(f, buf, 0));
	try("break too far", brk(0177000));
	f = open("/dev/null", 2);
	printf("null: %d %d\n", read(f, buf, 9), write(f, buf, 9));

	fate("call 27", 0104433, 0240, 0240);
	fate("call 63", 0104477, 0240, 0240);
	fate("call 30", 0104436, 0, 0240);
	fate("indirect to nowhere", 0104400, 0100000, 0240);
	fate("halt", 0, 0240, 0240);
	fate("reset", 5, 0240, 0240);
	fate("bpt", 3, 0240, 0240);
	fate("emt", 0104000, 0240, 0240);
	fate("jmp r0", 0100, 0240, 0240);
	fate("odd stack", 05206, 05046, 0240);
	fate("wild stack", 012706, 0100, 05037);
	fate("stat to nowhere", 0104422, "text", 0100000);
	fate("times to nowhere", 0104453, 0100000, 0240);
	return 0;
}
