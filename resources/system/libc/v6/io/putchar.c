#include "buffer.h"
#include "system.h"

struct buf fout;

int putchar(int c)
{
	if ((char)c == '\0')
		return c;
	if (fout.fd <= 2)
		sys_write(fout.fd == 0 ? 1 : fout.fd, &c, 1);
	else {
		if (--fout.left < 0) {
			__drain(&fout);
			fout.left--;
		}
		*fout.next++ = c;
	}
	return c;
}
