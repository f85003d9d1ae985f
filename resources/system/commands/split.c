/* split: cuts a file into pieces of so many lines. */
#include <sys/dir.h>
#include "command.h"

#define LETTERS 26

const char synopsis[] = "split [-n] [file [prefix]]";

static char name[PATH_SIZE];

static void end_piece(FILE *piece)
{
	if (ferror(piece) | fclose(piece))
		quit(name, NULL);
}

static FILE *start_piece(const char *prefix)
{
	static int made;
	FILE *piece;

	if (made == LETTERS * LETTERS)
		quit(NULL, "too many pieces");
	sprintf(name, "%s%c%c", prefix, 'a' + made / LETTERS, 'a' + made % LETTERS);
	made++;
	if ((piece = fopen(name, "w")) == NULL)
		quit(name, NULL);
	return piece;
}

int main(int argc, char **argv)
{
	FILE *input, *piece = NULL;
	const char *prefix;
	long size = 1000, lines = 0;
	int c;

	if (is_option(argv[1]) && (size = number(*++argv + 1, 10, 16777215L)) == 0)
		usage();
	input = must_open(argv[1] != NULL ? *++argv : "-");
	prefix = argv[1] != NULL ? argv[1] : "x";
	if (strlen(prefix) + 3 > PATH_SIZE || strlen(base_name(prefix)) + 2 > DIRSIZ)
		quit(prefix, "name too long");
	while ((c = getc(input)) != EOF) {
		if (piece == NULL)
			piece = start_piece(prefix);
		if (putc(c, piece) == '\n' && ++lines == size) {
			end_piece(piece);
			piece = NULL;
			lines = 0;
		}
	}
	if (piece != NULL)
		end_piece(piece);
	return 0;
}
