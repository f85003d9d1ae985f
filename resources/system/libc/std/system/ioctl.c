#include <errno.h>
#include <sgtty.h>
#include <sys/v6.h>

int ioctl(int fd, int request, void *argument)
{
	struct sgttyb modes;

	switch (request) {
	case TIOCGETP:
		return __sys0(SC_gtty, fd, argument);
	case TIOCSETP:
	case TIOCSETN:
		return __sys0(SC_stty, fd, argument);
	case TIOCFLUSH:
		/* Setting the modes discards what has been typed. */
		return __sys0(SC_gtty, fd, &modes) < 0 ? -1 : __sys0(SC_stty, fd, &modes);
	}
	errno = EINVAL;
	return -1;
}
