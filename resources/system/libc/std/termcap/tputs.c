#include <termcap.h>

/* Programs set these for the padding and the motions that the console does not need. */
char PC, *BC, *UP;
short ospeed;

int tputs(const char *text, int lines, int (*put)(int))
{
	(void)lines;
	if (text == 0)
		return -1;
	while ((*text >= '0' && *text <= '9') || *text == '.' || *text == '*')
		text++;
	while (*text)
		put(*text++);
	return 0;
}
