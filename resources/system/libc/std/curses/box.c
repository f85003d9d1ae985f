#include <curses.h>
#include <string.h>

int box(WINDOW *window, int vertical, int horizontal)
{
	int last = window->_maxy - 1, y;
	char *row;

	for (y = 0; y <= last; y++) {
		row = __change(window, y);
		if (y == 0 || y == last)
			memset(row, horizontal ? horizontal : '-', window->_maxx);
		else
			row[0] = row[window->_maxx - 1] = vertical ? vertical : '|';
	}
	return OK;
}
