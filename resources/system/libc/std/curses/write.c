/* Putting characters in a window, and taking them out. */
#include <curses.h>
#include <string.h>

#define TAB_WIDTH 8

static void blank(WINDOW *window, int y, int from)
{
	memset(__change(window, y) + from, ' ', window->_maxx - from);
}

int wclrtoeol(WINDOW *window)
{
	blank(window, window->_cury, window->_curx);
	return OK;
}

int wclrtobot(WINDOW *window)
{
	int y;

	for (y = window->_cury + 1; y < window->_maxy; y++)
		blank(window, y, 0);
	return wclrtoeol(window);
}

int werase(WINDOW *window)
{
	wmove(window, 0, 0);
	return wclrtobot(window);
}

int wclear(WINDOW *window)
{
	window->_clear = TRUE;
	return werase(window);
}

static int close_up(WINDOW *window, int y)
{
	for (; y < window->_maxy - 1; y++)
		memcpy(__change(window, y), _ROW(window, y + 1), window->_maxx);
	blank(window, y, 0);
	return OK;
}

int wdeleteln(WINDOW *window)
{
	return close_up(window, window->_cury);
}

int scroll(WINDOW *window)
{
	return window->_scroll ? close_up(window, 0) : ERR;
}

int winsertln(WINDOW *window)
{
	int y;

	for (y = window->_maxy - 1; y > window->_cury; y--)
		memcpy(__change(window, y), _ROW(window, y - 1), window->_maxx);
	blank(window, y, 0);
	return OK;
}

int wdelch(WINDOW *window)
{
	char *cell = __change(window, window->_cury) + window->_curx;

	memmove(cell, cell + 1, window->_maxx - window->_curx - 1);
	blank(window, window->_cury, window->_maxx - 1);
	return OK;
}

int winsch(WINDOW *window, int c)
{
	char *cell = __change(window, window->_cury) + window->_curx;

	memmove(cell + 1, cell, window->_maxx - window->_curx - 1);
	*cell = c | window->_bright;
	return OK;
}

static int next_line(WINDOW *window)
{
	if (window->_cury < window->_maxy - 1)
		window->_cury++;
	else if (scroll(window) == ERR)
		return ERR;
	window->_curx = 0;
	return OK;
}

int waddch(WINDOW *window, int c)
{
	switch (c) {
	case '\n':
		wclrtoeol(window);
		return next_line(window);
	case '\r':
		return wmove(window, window->_cury, 0);
	case '\b':
		wmove(window, window->_cury, window->_curx - 1);
		return OK;
	case '\t':
		while (waddch(window, ' ') != ERR)
			if (window->_curx % TAB_WIDTH == 0)
				return OK;
		return ERR;
	}
	if ((c & 0177) < ' ' || (c & 0177) == 0177)
		return waddstr(window, unctrl(c));
	__change(window, window->_cury)[window->_curx] = c | window->_bright;
	return wmove(window, window->_cury, window->_curx + 1) == OK ? OK : next_line(window);
}

int waddstr(WINDOW *window, const char *text)
{
	while (*text)
		if (waddch(window, *text++) == ERR)
			return ERR;
	return OK;
}

char *unctrl(int c)
{
	static char text[] = "^x";

	c &= 0177;
	text[1] = c < ' ' || c == 0177 ? c ^ 0100 : c;
	return text[1] == c ? text + 1 : text;
}
