/* Terminal modes. */
#ifndef _SGTTY_H
#define _SGTTY_H

struct sgttyb {
	char sg_ispeed;
	char sg_ospeed;
	char sg_erase;
	char sg_kill;
	int sg_flags;
};

#define HUPCL   0000001
#define XTABS   0000002		/* print tabs as blanks */
#define LCASE   0000004
#define ECHO    0000010
#define CRMOD   0000020		/* return is newline, and newline prints both */
#define RAW     0000040		/* each character as it is typed, with none special */
#define ODDP    0000100
#define EVENP   0000200
#define ANYP    0000300
#define NLDELAY 0001400
#define TBDELAY 0006000
#define CRDELAY 0030000
#define VTDELAY 0040000
#define BSDELAY 0100000
#define ALLDELAY 0177400

/* V6 has no half-cooked mode. Its raw mode, which still maps newlines, is the nearest. */
#define CBREAK RAW

#define B0     0
#define B50    1
#define B75    2
#define B110   3
#define B134   4
#define B150   5
#define B200   6
#define B300   7
#define B600   8
#define B1200  9
#define B1800 10
#define B2400 11
#define B4800 12
#define B9600 13
#define EXTA  14
#define EXTB  15

#define TIOCGETP  ('t' << 8 | 8)
#define TIOCSETP  ('t' << 8 | 9)
#define TIOCSETN  ('t' << 8 | 10)
#define TIOCFLUSH ('t' << 8 | 16)

#ifdef __STDC__
int gtty(int fd, struct sgttyb *modes);
int stty(int fd, const struct sgttyb *modes);
int ioctl(int fd, int request, void *argument);
#endif

#endif
