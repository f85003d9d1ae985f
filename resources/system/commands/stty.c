/* stty: sets or shows the modes of the terminal that is its output. */
#include <sgtty.h>
#include "command.h"

#define BSDELAY	0100000U
#define DELAYS	(NLDELAY | TBDELAY | CRDELAY | VTDELAY | BSDELAY)

#define NL(n)	((n) << 8)
#define TAB(n)	((n) << 10)
#define CR(n)	((n) << 12)

const char synopsis[] = "stty [option ...]";

/* An option gives these bits of the flags this value. */
static const struct option {
	const char *name;
	unsigned bits, value;
	char shown;		/* the report names it when it holds */
} options[] = {
	{ "even", EVENP, EVENP, 1 },	{ "-even", EVENP, 0, 0 },
	{ "odd", ODDP, ODDP, 1 },	{ "-odd", ODDP, 0, 0 },
	{ "raw", RAW, RAW, 1 },		{ "-raw", RAW, 0, 0 },
	{ "cooked", RAW, 0, 0 },
	{ "-nl", CRMOD, CRMOD, 1 },	{ "nl", CRMOD, 0, 0 },
	{ "echo", ECHO, ECHO, 1 },	{ "-echo", ECHO, 0, 0 },
	{ "lcase", LCASE, LCASE, 1 },	{ "-lcase", LCASE, 0, 0 },
	{ "LCASE", LCASE, LCASE, 0 },	{ "-LCASE", LCASE, 0, 0 },
	{ "-tabs", XTABS, XTABS, 1 },	{ "tabs", XTABS, 0, 0 },
	{ "hup", HUPCL, HUPCL, 1 },	{ "-hup", HUPCL, 0, 0 },
	{ "nl0", NLDELAY, NL(0), 0 },	{ "nl1", NLDELAY, NL(1), 1 },
	{ "nl2", NLDELAY, NL(2), 1 },	{ "nl3", NLDELAY, NL(3), 1 },
	{ "tab0", TBDELAY, TAB(0), 0 },	{ "tab1", TBDELAY, TAB(1), 1 },
	{ "tab2", TBDELAY, TAB(2), 1 },	{ "tab3", TBDELAY, TAB(3), 1 },
	{ "cr0", CRDELAY, CR(0), 0 },	{ "cr1", CRDELAY, CR(1), 1 },
	{ "cr2", CRDELAY, CR(2), 1 },	{ "cr3", CRDELAY, CR(3), 1 },
	{ "ff0", VTDELAY, 0, 0 },	{ "ff1", VTDELAY, VTDELAY, 1 },
	{ "bs0", BSDELAY, 0, 0 },	{ "bs1", BSDELAY, BSDELAY, 1 },
	{ "tty33", DELAYS, CR(1), 0 },
	{ "tty37", DELAYS, NL(1) | TAB(1) | CR(2) | VTDELAY, 0 },
	{ "vt05", DELAYS, NL(2), 0 },
	{ "tn300", DELAYS, CR(1), 0 },
	{ "ti700", DELAYS, CR(2), 0 },
	{ "tek", DELAYS, VTDELAY, 0 }
};

static const char *const speeds[] = {
	"0", "50", "75", "110", "134", "150", "200", "300", "600", "1200", "1800", "2400", "4800",
	"9600", "exta", "extb"
};

static struct sgttyb modes;

static void print_key(const char *name, int c, const char *after)
{
	fprintf(stderr, c < ' ' || c == 0177 ? "%s = '^%c'%s" : "%s = '%c'%s", name,
	    c < ' ' || c == 0177 ? c ^ 0100 : c, after);
}

/* Not on the output, which may be the other terminal that it is about. */
static void report(void)
{
	const struct option *option;

	fprintf(stderr, "speed %s baud\n", speeds[modes.sg_ospeed & 017]);
	print_key("erase", modes.sg_erase, "; ");
	print_key("kill", modes.sg_kill, "\n");
	for (option = options; option < options + COUNT(options); option++)
		if (option->shown && (modes.sg_flags & option->bits) == option->value)
			fprintf(stderr, "%s ", option->name);
	putc('\n', stderr);
}

/* A character, or ^ and a letter for a control key. */
static int key(const char *word)
{
	if (word == NULL)
		usage();
	if (word[0] != '^' || word[1] == 0)
		return word[0];
	return word[1] == '?' ? 0177 : word[1] & 037;
}

static void set(const char *word)
{
	int n;

	for (n = 0; n < COUNT(options); n++)
		if (same(word, options[n].name)) {
			modes.sg_flags = (modes.sg_flags & ~options[n].bits) | options[n].value;
			return;
		}
	for (n = 0; n < COUNT(speeds); n++)
		if (same(word, speeds[n])) {
			modes.sg_ispeed = modes.sg_ospeed = n;
			return;
		}
	quit(word, "unknown mode");
}

int main(int argc, char **argv)
{
	int fd = isatty(1) ? 1 : 0;

	if (gtty(fd, &modes) < 0)
		quit(NULL, NULL);
	if (argc == 1) {
		report();
		return 0;
	}
	while (*++argv != NULL) {
		if (same(*argv, "erase"))
			modes.sg_erase = key(*++argv);
		else if (same(*argv, "kill"))
			modes.sg_kill = key(*++argv);
		else if (same(*argv, "ek")) {
			modes.sg_erase = '#';
			modes.sg_kill = '@';
		} else
			set(*argv);
	}
	return stty(fd, &modes) < 0;
}
