#include <curses.h>
#include "scan.h"

#define LONGEST_LINE 256

/* `format' points at the format among the caller's arguments. */
static int scan(WINDOW *window, const char **format)
{
	char line[LONGEST_LINE];
	struct source source;

	if (wgetstr(window, line) == ERR)
		return EOF;
	__from_text(&source, line);
	return __scan(&source, *format, (va_list)(format + 1));
}

int scanw(const char *format, ...)
{
	return scan(stdscr, &format);
}

int wscanw(WINDOW *window, const char *format, ...)
{
	return scan(window, &format);
}

int mvscanw(int y, int x, const char *format, ...)
{
	return wmove(stdscr, y, x) == ERR ? ERR : scan(stdscr, &format);
}

int mvwscanw(WINDOW *window, int y, int x, const char *format, ...)
{
	return wmove(window, y, x) == ERR ? ERR : scan(window, &format);
}
