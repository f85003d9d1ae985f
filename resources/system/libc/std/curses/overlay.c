#include <curses.h>

/* Copies the part of `from' that lies over `to' on the screen. */
static int copy(const WINDOW *from, WINDOW *to, int blanks_too)
{
	int down = from->_begy - to->_begy, across = from->_begx - to->_begx, y, x;

	for (y = down < 0 ? -down : 0; y < from->_maxy && y + down < to->_maxy; y++)
		for (x = across < 0 ? -across : 0; x < from->_maxx && x + across < to->_maxx; x++)
			if (blanks_too || _ROW(from, y)[x] != ' ')
				__change(to, y + down)[x + across] = _ROW(from, y)[x];
	return OK;
}

int overlay(const WINDOW *from, WINDOW *to)
{
	return copy(from, to, FALSE);
}

int overwrite(const WINDOW *from, WINDOW *to)
{
	return copy(from, to, TRUE);
}
