#include <errno.h>
#include "system.h"

#define BLOCK_SHIFT 9
#define BLOCK_BYTES 512
#define BY_BLOCKS   3		/* added to seek's mode */

/* Moves by a long offset: the whole blocks first, then the bytes left over. */
static int move(int fd, long offset, int whence)
{
	if (sys_seek(fd, (int)(offset >> BLOCK_SHIFT), whence + BY_BLOCKS) < 0)
		return -1;
	return sys_seek(fd, (int)offset & (BLOCK_BYTES - 1), 1);
}

/*
 * V6 never says where a descriptor stands, but a read says how far the end
 * of the file is once that is near. So this halves the distance to the end,
 * reading a byte each time, and then goes back. It needs a readable file.
 */
static long find_position(int fd, long size)
{
	long moved = 0, step = 1, here;
	char byte;
	int count;

	while (step < size)
		step <<= 1;
	/* Invariant: the descriptor is `moved' bytes on, and no further than the end. */
	for (; step > 0; step >>= 1) {
		move(fd, step - 1, 1);
		if ((count = sys_read(fd, &byte, 1)) == 1)
			moved += step;
		else
			move(fd, 1 - step, 1);
		if (count < 0)
			return -1;
	}
	here = size - moved;
	move(fd, -moved, 1);
	return here;
}

long __lseek(int fd, long offset, int whence)
{
	struct v6_stat status;
	long base = 0;
	int error = errno;

	if (sys_seek(fd, 0, 1) < 0 || sys_fstat(fd, &status) < 0)
		return -1;
	if (whence == 2 || whence == 1)
		base = V_SIZE(&status);
	/* A descriptor that cannot be read is taken to stand at the end of what it has written. */
	if (whence == 1 && base > 0) {
		long found = find_position(fd, base);

		if (found >= 0)
			base = found;
		errno = error;
	}
	if (whence < 0 || whence > 2 || base + offset < 0) {
		errno = EINVAL;
		return -1;
	}
	return move(fd, offset, whence) < 0 ? -1 : base + offset;
}
