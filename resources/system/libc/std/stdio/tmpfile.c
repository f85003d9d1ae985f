#include "stream.h"
#include "system.h"

FILE *tmpfile(void)
{
	char name[L_tmpnam];
	FILE *stream = __open(tmpnam(name), "w+", __unused_stream());

	if (stream != NULL)
		sys_unlink(name);
	return stream;
}
