#include "system.h"

/* mon.out starts with the range of addresses and the number of call counts, which is 0 here. */
#define HEADER_WORDS 3

void monitor(unsigned low, unsigned high, unsigned *buffer, unsigned words)
{
	static unsigned *profile, bytes;
	unsigned long scale;
	int fd;

	if (low == 0) {
		__sys(SC_profil, 0, 0, 0, 0, 0);
		if (profile != 0 && (fd = sys_creat("mon.out", 0666)) >= 0) {
			sys_write(fd, profile, bytes);
			sys_close(fd);
		}
		return;
	}
	if (words <= HEADER_WORDS || high <= low)
		return;
	profile = buffer;
	bytes = words * 2;
	buffer[0] = low;
	buffer[1] = high;
	buffer[2] = 0;
	words -= HEADER_WORDS;
	scale = ((unsigned long)words << 17) / (high - low);
	__sys(SC_profil, 0, buffer + HEADER_WORDS, words * 2, low,
	    scale > 0177777 ? 0177777U : (unsigned)scale);
}
