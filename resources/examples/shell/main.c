#
/*
 * A shell in a page or two, on nothing but V6's system calls.  Try
 *
 *	ls /bin | wc
 *	echo hello >greeting
 *	cat <greeting | tr a-z A-Z
 *
 * The lone # above is no slip: V6 runs the preprocessor only on a file
 * whose first character it is.
 */

#define	LINE	128
#define	SIGINT	2
#define	SIGQUIT	3

char	line[LINE];
char	text[2 * LINE];		/* the words again, each with its null */
char	*words[LINE + 1];

main()
{
	/* An interrupt is for the command, not for the shell. */
	signal(SIGINT, 1);
	signal(SIGQUIT, 1);
	while (prompt()) {
		split();
		if (words[0] == 0)
			continue;
		if (same(words[0], "exit"))
			break;
		/* A child's chdir would move only the child. */
		if (!same(words[0], "cd"))
			pipeline(words);
		else if (words[1] == 0 || chdir(words[1]) < 0)
			printf("cd: no such directory\n");
	}
	return (0);
}

/* Reads a byte at a time, so as to leave the rest of the input to commands. */
prompt()
{
	register char *p;
	char c;

	write(2, "tiny% ", 6);
	for (p = line; read(0, &c, 1) == 1; ) {
		if (c == '\n') {
			*p = '\0';
			return (1);
		}
		if (p < &line[LINE - 1])
			*p++ = c;
	}
	return (0);
}

special(c)
{
	return (c == '|' || c == '<' || c == '>');
}

/* Cuts the line into words.  Each of | < > is a word by itself. */
split()
{
	register char *from, *to, **word;

	to = text;
	word = words;
	for (from = line; *from != '\0'; ) {
		if (*from == ' ') {
			from++;
			continue;
		}
		*word++ = to;
		if (special(*from))
			*to++ = *from++;
		else while (*from != '\0' && *from != ' ' && !special(*from))
			*to++ = *from++;
		*to++ = '\0';
	}
	*word = 0;
}

/* Starts a process for each command, each reading the pipe of the one before. */
pipeline(command)
char **command;
{
	char **end;
	int input, more, ends[2], status;

	input = 0;
	do {
		for (end = command; *end != 0 && **end != '|'; end++)
			;
		more = *end != 0 && pipe(ends) >= 0;
		*end = 0;
		if (fork() == 0) {
			move(input, 0);
			if (more) {
				close(ends[0]);
				move(ends[1], 1);
			}
			become(command);
		}
		if (input != 0)
			close(input);
		if (more) {
			close(ends[1]);
			input = ends[0];
			command = end + 1;
		}
	} while (more);
	while (wait(&status) != -1)
		;
}

/* dup takes the lowest free descriptor, which is the one just closed. */
move(from, to)
{
	if (from == to)
		return;
	close(to);
	dup(from);
	close(from);
}

/* In a child: opens the files after < and >, and turns into the command. */
become(command)
char **command;
{
	char **word, **kept;
	int reading, file;

	signal(SIGINT, 0);
	signal(SIGQUIT, 0);
	kept = command;
	for (word = command; *word != 0; word++) {
		if (!special(**word)) {
			*kept++ = *word;
			continue;
		}
		reading = **word == '<';
		if (*++word == 0)
			fail(word[-1], "needs a file");
		file = reading ? open(*word, 0) : creat(*word, 0644);
		if (file < 0)
			fail(*word, "cannot open");
		move(file, !reading);
	}
	*kept = 0;
	if (command[0] == 0)
		exit(0);
	try("", command);
	try("/bin/", command);
	try("/usr/bin/", command);
	fail(command[0], "not found");
}

/* Returns only if there is no such program. */
try(place, command)
char *place, **command;
{
	char path[LINE + 10];
	register char *from, *to;

	to = path;
	for (from = place; *from != '\0'; )
		*to++ = *from++;
	for (from = command[0]; *from != '\0'; )
		*to++ = *from++;
	*to = '\0';
	execv(path, command);
}

fail(what, why)
char *what, *why;
{
	close(1);
	dup(2);
	printf("%s: %s\n", what, why);
	exit(1);
}

same(a, b)
char *a, *b;
{
	while (*a == *b++)
		if (*a++ == '\0')
			return (1);
	return (0);
}
