/*
 * A first program, in C as it was in 1975.
 *
 * Press F5 to run it, and answer it in the console.  Then click in the
 * margin beside a line of count(), run it again, and step with F10.
 */

char	name[40];

main()
{
	int letters;

	printf("What is your name? ");
	if (getline(name, sizeof name) == 0) {
		printf("hello, world\n");
		return (0);
	}
	letters = count(name);
	printf("hello, %s\n", name);
	printf("Your name has %d letters, or %o in octal.\n", letters, letters);
	return (0);
}

/* Reads a line without its newline, and returns its length. */
getline(line, size)
char *line;
{
	int c, length;

	length = 0;
	while ((c = getchar()) != '\0' && c != '\n')
		if (length < size - 1)
			line[length++] = c;
	line[length] = '\0';
	return (length);
}

/* Counts the letters in a string.  In 1975, += was spelt =+. */
count(text)
char *text;
{
	int total;
	char *p;

	total = 0;
	for (p = text; *p != '\0'; p++)
		if ((*p >= 'a' && *p <= 'z') || (*p >= 'A' && *p <= 'Z'))
			total =+ 1;
	return (total);
}
