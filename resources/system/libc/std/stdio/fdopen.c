#include "stream.h"
#include "system.h"

FILE *fdopen(int fd, const char *mode)
{
	struct v6_stat status;
	FILE *stream = __unused_stream();

	return stream == NULL || sys_fstat(fd, &status) < 0 ? NULL : __attach(stream, fd, mode);
}
