#include <sgtty.h>
#include <stdio.h>
#include <unistd.h>

#define LONGEST 8

char *getpass(const char *prompt)
{
	static char word[LONGEST + 1];
	struct sgttyb before, quiet;
	int is_terminal = gtty(0, &before) == 0, length = 0, c;

	quiet = before;
	quiet.sg_flags &= ~ECHO;
	if (is_terminal)
		stty(0, &quiet);
	fputs(prompt, stderr);
	while ((c = getchar()) != EOF && c != '\n')
		if (length < LONGEST)
			word[length++] = c;
	word[length] = '\0';
	fputs("\n", stderr);
	if (is_terminal)
		stty(0, &before);
	return word;
}
