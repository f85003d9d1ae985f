#include "stream.h"
#include "system.h"

int __child[_NFILE];

FILE *popen(const char *command, const char *mode)
{
	FILE *stream = __unused_stream();
	int reading = *mode == 'r', ours, theirs;
	long ends;

	if (stream == NULL || (ends = __sysl(SC_pipe, 0, 0)) < 0)
		return NULL;
	ours = (int)(reading ? ends >> 16 : ends);
	theirs = (int)(reading ? ends : ends >> 16);
	__flush_all();
	__child[ours] = __spawn(command, theirs, reading ? 1 : 0, ours);
	sys_close(theirs);
	if (__child[ours] >= 0)
		return __attach(stream, ours, mode);
	sys_close(ours);
	return NULL;
}
