/* Making windows, and moving about in them. */
#include <curses.h>
#include <stdlib.h>

static WINDOW *make(int lines, int columns, int top, int left)
{
	WINDOW *window;

	if (lines == 0)
		lines = LINES - top;
	if (columns == 0)
		columns = COLS - left;
	if (lines <= 0 || columns <= 0 || top < 0 || left < 0 || (long)lines * columns > 30000)
		return NULL;
	if ((window = calloc(1, sizeof *window + lines)) == NULL)
		return NULL;
	window->_maxy = lines;
	window->_maxx = window->_stride = columns;
	window->_begy = top;
	window->_begx = left;
	window->_touched = (char *)(window + 1);
	return window;
}

WINDOW *newwin(int lines, int columns, int top, int left)
{
	WINDOW *window = make(lines, columns, top, left);

	if (window == NULL)
		return NULL;
	if ((window->_cells = malloc(window->_maxy * window->_maxx)) == NULL) {
		free(window);
		return NULL;
	}
	werase(window);
	return window;
}

WINDOW *subwin(WINDOW *parent, int lines, int columns, int top, int left)
{
	int y = top - parent->_begy, x = left - parent->_begx;
	WINDOW *window;

	if (y < 0 || x < 0 || y + lines > parent->_maxy || x + columns > parent->_maxx)
		return NULL;
	window = make(lines ? lines : parent->_maxy - y, columns ? columns : parent->_maxx - x,
	    top, left);
	if (window != NULL) {
		window->_parent = parent;
		window->_stride = parent->_stride;
		window->_cells = _ROW(parent, y) + x;
	}
	return window;
}

int delwin(WINDOW *window)
{
	if (window->_parent == NULL)
		free(window->_cells);
	free(window);
	return OK;
}

int mvwin(WINDOW *window, int top, int left)
{
	if (window->_parent != NULL || top < 0 || left < 0 ||
	    top + window->_maxy > LINES || left + window->_maxx > COLS)
		return ERR;
	window->_begy = top;
	window->_begx = left;
	return touchwin(window);
}

int wmove(WINDOW *window, int y, int x)
{
	if (y < 0 || x < 0 || y >= window->_maxy || x >= window->_maxx)
		return ERR;
	window->_cury = y;
	window->_curx = x;
	return OK;
}

char *__change(WINDOW *window, int y)
{
	WINDOW *outer;

	for (outer = window; outer != NULL; outer = outer->_parent)
		outer->_touched[y + window->_begy - outer->_begy] = TRUE;
	return _ROW(window, y);
}

int touchwin(WINDOW *window)
{
	int y;

	for (y = 0; y < window->_maxy; y++)
		__change(window, y);
	return OK;
}
