/* The terminal's modes, and reading from it. */
#include <curses.h>
#include <signal.h>
#include <sys/v6.h>

#define CONTROL(letter) ((letter) & 037)
#define DELETE 0177

static struct sgttyb saved, modes;
static int echoing = TRUE;

/* V6 has only raw mode, so under cbreak it is wgetch that acts on the interrupt key. */
static int interrupts;

static int set_flags(int on, int off)
{
	int flags = (modes.sg_flags | on) & ~off;

	/* Setting the modes discards what has been typed ahead. */
	if (flags == modes.sg_flags)
		return OK;
	modes.sg_flags = flags;
	return __sys0(SC_stty, 0, &modes) == 0 ? OK : ERR;
}

int savetty(void)
{
	int result = __sys0(SC_gtty, 0, &saved);

	modes = saved;
	return result == 0 ? OK : ERR;
}

int resetty(void)
{
	return set_flags(saved.sg_flags, ~saved.sg_flags);
}

int __mode(int mode)
{
	switch (mode) {
	case _ECHO:
	case _NOECHO:
		echoing = mode == _ECHO;
		break;
	case _RAW:
	case _CBREAK:
		interrupts = mode == _CBREAK;
		return set_flags(RAW, ECHO);
	case _COOKED:
		interrupts = FALSE;
		set_flags(0, RAW);
		break;
	default:
		return mode == _NL ? set_flags(CRMOD, 0) : set_flags(0, CRMOD);
	}
	return echoing && !(modes.sg_flags & RAW) ? set_flags(ECHO, 0) : set_flags(0, ECHO);
}

static int read_key(void)
{
	void (*handler)(int);
	int c;

	while ((c = getchar()) == CONTROL('C') && interrupts) {
		handler = signal(SIGINT, SIG_IGN);
		signal(SIGINT, handler);
		if (handler == SIG_DFL)
			resetty();
		raise(SIGINT);
	}
	return c;
}

int wgetch(WINDOW *window)
{
	int c = read_key();

	if (c != EOF && echoing) {
		waddch(window, c);
		wrefresh(window);
	}
	return c;
}

int wgetstr(WINDOW *window, char *line)
{
	char *next = line;
	int c;

	while ((c = read_key()) != EOF && c != '\n' && c != '\r') {
		if (c != '\b' && c != DELETE) {
			*next++ = c;
			if (echoing)
				waddch(window, c);
		} else if (next > line) {
			next--;
			if (echoing)
				waddstr(window, "\b \b");
		}
		wrefresh(window);
	}
	*next = '\0';
	return c == EOF ? ERR : OK;
}
