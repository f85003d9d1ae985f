#include "buffer.h"
#include "system.h"

struct buf fout;

/*
 * Unbuffered output leaves the buffer in use and with no room. So, as on V6, the
 * first character after that is written at once, whatever the descriptor has become.
 */
int putchar(int c)
{
	if ((char)c == '\0')
		return c;
	if (fout.fd <= 2) {
		sys_write(fout.fd == 0 ? 1 : fout.fd, &c, 1);
		fout.next = fout.data;
		fout.left = 0;
		return c;
	}
	if (fout.next == 0)
		__drain(&fout);
	*fout.next++ = c;
	if (--fout.left <= 0)
		__drain(&fout);
	return c;
}
