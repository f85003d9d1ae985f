/* Windows on the console, with the interface of Berkeley's curses. */
#ifndef _CURSES_H
#define _CURSES_H

#include <sgtty.h>
#include <stdio.h>

#define bool char
#define reg  register
#define TRUE  1
#define FALSE 0
#define OK    1
#define ERR   0

#define _STANDOUT 0200		/* in a cell */

typedef struct _win_st {
	int _cury, _curx;
	int _maxy, _maxx;	/* the size */
	int _begy, _begx;	/* the place on the screen */
	char *_cells;
	int _stride;		/* from one row of cells to the next */
	char *_touched;		/* for each row, whether it has changed since it was shown */
	struct _win_st *_parent;
	int _bright;		/* _STANDOUT or 0 */
	char _clear, _leave, _scroll;
} WINDOW;

extern WINDOW *stdscr, *curscr;
extern int LINES, COLS;
extern char ttytype[];

#ifdef __STDC__
WINDOW *initscr(void);
int endwin(void);
int savetty(void);
int resetty(void);
int wrefresh(WINDOW *window);
int mvcur(int from_y, int from_x, int y, int x);

WINDOW *newwin(int lines, int columns, int top, int left);
WINDOW *subwin(WINDOW *parent, int lines, int columns, int top, int left);
int delwin(WINDOW *window);
int mvwin(WINDOW *window, int top, int left);
int touchwin(WINDOW *window);
int overlay(const WINDOW *from, WINDOW *to);
int overwrite(const WINDOW *from, WINDOW *to);

int wmove(WINDOW *window, int y, int x);
int waddch(WINDOW *window, int c);
int waddstr(WINDOW *window, const char *text);
int winsch(WINDOW *window, int c);
int wdelch(WINDOW *window);
int winsertln(WINDOW *window);
int wdeleteln(WINDOW *window);
int wclear(WINDOW *window);
int werase(WINDOW *window);
int wclrtobot(WINDOW *window);
int wclrtoeol(WINDOW *window);
int scroll(WINDOW *window);
int box(WINDOW *window, int vertical, int horizontal);
char *unctrl(int c);
int printw(const char *format, ...);
int wprintw(WINDOW *window, const char *format, ...);
int mvprintw(int y, int x, const char *format, ...);
int mvwprintw(WINDOW *window, int y, int x, const char *format, ...);

int erasechar(void);
int killchar(void);
int baudrate(void);
int beep(void);
int curs_set(int visible);

int wgetch(WINDOW *window);
int wgetstr(WINDOW *window, char *line);
int scanw(const char *format, ...);
int wscanw(WINDOW *window, const char *format, ...);
int mvscanw(int y, int x, const char *format, ...);
int mvwscanw(WINDOW *window, int y, int x, const char *format, ...);

/* A row of cells, marked as changed. */
char *__change(WINDOW *window, int y);
int __mode(int mode);
#else
WINDOW *initscr(), *newwin(), *subwin();
char *unctrl();
#endif

#define _ROW(w, y) ((w)->_cells + (y) * (w)->_stride)

#define _ECHO   0
#define _NOECHO 1
#define _RAW    2
#define _CBREAK 3
#define _COOKED 4
#define _NL     5
#define _NONL   6

#define echo()     __mode(_ECHO)
#define noecho()   __mode(_NOECHO)
#define raw()      __mode(_RAW)
#define noraw()    __mode(_COOKED)
#define cbreak()   __mode(_CBREAK)
#define nocbreak() __mode(_COOKED)
#define crmode()   __mode(_CBREAK)
#define nocrmode() __mode(_COOKED)
#define nl()       __mode(_NL)
#define nonl()     __mode(_NONL)

#define clearok(w, on)  ((w)->_clear = (on))
#define leaveok(w, on)  ((w)->_leave = (on))
#define scrollok(w, on) ((w)->_scroll = (on))
#define getyx(w, y, x)  ((y) = (w)->_cury, (x) = (w)->_curx)
#define winch(w)        (_ROW(w, (w)->_cury)[(w)->_curx] & 0177)
#define wstandout(w)    ((w)->_bright = _STANDOUT)
#define wstandend(w)    ((w)->_bright = 0)

/* System V's attributes, which all show as standout. */
#define A_NORMAL    0
#define A_STANDOUT  _STANDOUT
#define A_REVERSE   _STANDOUT
#define A_BOLD      _STANDOUT
#define A_UNDERLINE _STANDOUT
#define wattron(w, a)  ((w)->_bright |= (a))
#define wattroff(w, a) ((w)->_bright &= ~(a))
#define wattrset(w, a) ((w)->_bright = (a))
#define attron(a)      wattron(stdscr, a)
#define attroff(a)     wattroff(stdscr, a)
#define attrset(a)     wattrset(stdscr, a)

/* There is one kind of terminal, and nothing to tune for it. */
#define gettmode()     savetty()
#define setterm(name)  (OK)
#define flushok(w, on) (OK)
#define idlok(w, on)   (OK)
#define flash()        beep()

#define addch(c)     waddch(stdscr, c)
#define addstr(text) waddstr(stdscr, text)
#define clear()      wclear(stdscr)
#define clrtobot()   wclrtobot(stdscr)
#define clrtoeol()   wclrtoeol(stdscr)
#define delch()      wdelch(stdscr)
#define deleteln()   wdeleteln(stdscr)
#define erase()      werase(stdscr)
#define getch()      wgetch(stdscr)
#define getstr(line) wgetstr(stdscr, line)
#define inch()       winch(stdscr)
#define insch(c)     winsch(stdscr, c)
#define insertln()   winsertln(stdscr)
#define move(y, x)   wmove(stdscr, y, x)
#define refresh()    wrefresh(stdscr)
#define standend()   wstandend(stdscr)
#define standout()   wstandout(stdscr)

#define mvwaddch(w, y, x, c)     (wmove(w, y, x) == ERR ? ERR : waddch(w, c))
#define mvwaddstr(w, y, x, text) (wmove(w, y, x) == ERR ? ERR : waddstr(w, text))
#define mvwdelch(w, y, x)        (wmove(w, y, x) == ERR ? ERR : wdelch(w))
#define mvwgetch(w, y, x)        (wmove(w, y, x) == ERR ? ERR : wgetch(w))
#define mvwgetstr(w, y, x, line) (wmove(w, y, x) == ERR ? ERR : wgetstr(w, line))
#define mvwinch(w, y, x)         (wmove(w, y, x) == ERR ? ERR : winch(w))
#define mvwinsch(w, y, x, c)     (wmove(w, y, x) == ERR ? ERR : winsch(w, c))

#define mvaddch(y, x, c)     mvwaddch(stdscr, y, x, c)
#define mvaddstr(y, x, text) mvwaddstr(stdscr, y, x, text)
#define mvdelch(y, x)        mvwdelch(stdscr, y, x)
#define mvgetch(y, x)        mvwgetch(stdscr, y, x)
#define mvgetstr(y, x, line) mvwgetstr(stdscr, y, x, line)
#define mvinch(y, x)         mvwinch(stdscr, y, x)
#define mvinsch(y, x, c)     mvwinsch(stdscr, y, x, c)

#endif
