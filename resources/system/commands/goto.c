/* goto: moves the shell's input to the line after a label. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static int is_label(char *line, const char *label)
{
	char *word;

	if (line[0] != ':')
		return 0;
	word = strtok(line + 1, " \t\r\n");
	return word != NULL && strcmp(word, label) == 0;
}

int main(int argc, char **argv)
{
	char piece[128];
	long position = 0;
	int line_start, line_end = 1, found = 0, length;

	if (argc < 2 || isatty(0) || lseek(0, 0L, SEEK_SET) < 0) {
		fputs("goto: needs a label, and works only in a script\n", stderr);
		return 1;
	}
	while (fgets(piece, sizeof piece, stdin) != NULL) {
		length = strlen(piece);
		position += length;
		line_start = line_end;
		line_end = length > 0 && piece[length - 1] == '\n';
		if (line_start)
			found = is_label(piece, argv[1]);
		if (found && line_end)
			break;
	}
	if (!found)
		fputs("label not found\n", stderr);
	lseek(0, position, SEEK_SET);
	return !found;
}
