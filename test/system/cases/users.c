/* Permissions, the superuser's calls, and programs that set their user. */
int errno;
int whoami[] { 0407, 6, 0, 0, 0, 0, 0, 1, 0104430, 0300, 0104401 };	/* getuid; swab r0; exit */
int now[2];

try(what, result)
{
	printf("%s: %d\n", what, result == -1 ? errno : 0);
}

make(name, mode, owner)
{
	int f;

	f = creat(name, 0666);
	write(f, whoami, sizeof whoami);
	close(f);
	chown(name, owner);
	chmod(name, mode);
}

run(name)
{
	int status;

	if (fork() == 0) {
		execl(name, name, 0);
		exit(100 + errno);
	}
	wait(&status);
	printf("%s gives %d\n", name, status >> 8 & 0377);
}

main()
{
	int status;

	make("mine", 0600, 7);
	make("group", 0060, 5 << 8 | 9);
	make("other", 0770, 9 << 8 | 9);
	make("set", 04755, 9);
	make("plain", 0755, 9);
	run("mine");
	if (fork()) {
		wait(&status);
		return 0;
	}
	setgid(5);
	setuid(7);
	printf("uid %o gid %o\n", getuid(), getgid());
	try("own file", open("mine", 2));
	try("group's file", open("group", 2));
	try("other's file", open("other", 0));
	try("empty other's", creat("other", 0));
	try("create in /", creat("/new", 0666));
	try("unlink in /etc", unlink("/etc/passwd"));
	try("chmod own", chmod("mine", 0644));
	try("chmod other's", chmod("other", 0777));
	try("chown", chown("mine", 9));
	try("mknod", mknod("node", 040777, 0));
	try("link a directory", link(".", "here"));
	try("setuid", setuid(0));
	try("setgid", setgid(0));
	try("stime", stime(now));
	try("nice", nice(-1));
	try("kill the parent", kill(1, 1));
	run("set");
	run("plain");
	run("other");
	return 0;
}
