#include <stdio.h>

int fgetpos(FILE *stream, fpos_t *position)
{
	return (*position = ftell(stream)) < 0 ? -1 : 0;
}
