/* The Seventh Edition's interface, written so that k77, v7 and c89 all take it. */
#include <dirent.h>
#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <setjmp.h>
#include <sgtty.h>
#include <signal.h>
#include <sys/types.h>
#include <sys/stat.h>
#include <sys/timeb.h>
#include <sys/times.h>
#include <time.h>
#include <unistd.h>
#include "check.h"

char line[80];

/* Descriptors that reading cannot place. */
places()
{
	int fd;

	fd = creat("p", 0600);
	CHECK(lseek(fd, 9L, 0) == 9 && tell(fd) == 9 && write(fd, "abc", 3) == 3 && tell(fd) == 12);
	CHECK(lseek(fd, -10L, 1) == 2 && write(fd, "de", 2) == 2 && tell(fd) == 4);
	CHECK(close(fd) == 0 && open("p", 1) == fd && tell(fd) == 0);
	CHECK(close(fd) == 0 && open("p", 0) == fd && lseek(fd, 70000L, 2) == 70012L);
	CHECK(tell(fd) == 70012L && lseek(fd, -70002L, 1) == 10);
	CHECK(read(fd, line, 5) == 2 && tell(fd) == 12 && close(fd) == 0 && unlink("p") == 0);
}

files()
{
	struct stat status;
	int fd;

	close(creat("f", 0640));
	fd = open("f", 2);
	CHECK(lseek(fd, 70000L, 0) == 70000L && write(fd, "abc", 3) == 3);
	CHECK(lseek(fd, -2L, 1) == 70001L && read(fd, line, 1) == 1 && line[0] == 'b');
	CHECK(tell(fd) == 70002L && lseek(fd, -3L, 2) == 70000L);
	CHECK(chown("f", 3, 5) == 0 && stat("f", &status) == 0 && status.st_size == 70003L);
	CHECK(status.st_mode == (S_IFREG | 0640) && status.st_uid == 3 && status.st_gid == 5);
	CHECK(dup2(fd, 9) == 9 && fstat(9, &status) == 0 && status.st_nlink == 1 &&
	    dup(fd) == fd + 1);
	CHECK(stat("/dev/null", &status) == 0 && (status.st_mode & S_IFMT) == S_IFCHR);
	CHECK(access("f", 6) == 0 && access("f", 1) == -1 && errno == EACCES);
	CHECK(getc(fdopen(9, "r")) == 'a' && fileno(stderr) == 2);
	CHECK(!isatty(fd) && gtty(fd, (struct sgttyb *)line) == -1);
	CHECK(strlen(mktemp(strcpy(line, "tXXXXXX"))) == 7 && line[6] != 'X');
	return 0;
}

names()
{
	DIR *here;
	int count;

	here = opendir(".");
	for (count = 0; readdir(here) != NULL;)
		count++;
	CHECK(count == 3 && closedir(here) == 0 && opendir("f") == NULL);
	CHECK(getuid() == 0 && geteuid() == 0 && getpwnam("bin")->pw_uid == 3);
	SAME(getlogin(), "root");
	SAME(getgrgid(getgrnam("bin")->gr_gid)->gr_name, "bin");
	return 0;
}

processes()
{
	FILE *answer;
	int status;

	answer = popen("echo a b | wc", "r");
	CHECK(fscanf(answer, "%*d%d", &status) == 1 && status == 2 && pclose(answer) == 0);
	CHECK(system("cmp -s /bin/ls /bin/cat") == 0400);
	if (fork() == 0)
		execlp("cmp", "cmp", "-s", "f", "f", (char *)0);
	CHECK(wait(&status) > 0 && status == 0);
	if (fork() == 0)
		raise(SIGTERM);
	CHECK(wait(&status) > 0 && (status & 0377) == SIGTERM);
	return 0;
}

main()
{
	struct timeb now;
	struct tms used;
	jmp_buf place;

	places();
	files();
	names();
	processes();
	ftime(&now);
	times(&used);
	CHECK(now.timezone == 300 && time((time_t *)0) - now.time <= 1 && used.tms_cutime >= 0);
	CHECK(localtime(&now.time)->tm_year >= 70 && rand() == 16838 && rand() == 5758);
	sprintf(line, "%D %O", 100000L, 8L + 65536L);
	SAME(line, "100000 200010");
	if (setjmp(place) == 0)
		longjmp(place, 1);
	DONE;
}
