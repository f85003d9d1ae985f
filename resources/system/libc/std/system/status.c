#include <sys/stat.h>
#include "system.h"

/* Turns the kernel's record into the Seventh Edition's, unless the call failed. */
int __status(int result, const struct v6_stat *from, struct stat *to)
{
	unsigned type = from->v_flags & V_TYPE;

	if (result < 0)
		return -1;
	to->st_dev = from->v_dev;
	to->st_ino = from->v_ino;
	to->st_mode = (type == 0 ? S_IFREG : type) | (from->v_flags & 07777);
	to->st_nlink = from->v_nlink & 0377;
	to->st_uid = from->v_uid & 0377;
	to->st_gid = from->v_gid & 0377;
	to->st_rdev = type & S_IFCHR ? from->v_addr[0] : 0;
	to->st_size = V_SIZE(from);
	to->st_atime = from->v_atime;
	to->st_ctime = to->st_mtime = from->v_mtime;
	return 0;
}
