#include <stdlib.h>

/* cputc has seen to it that exit empties the buffers. */
void cexit(int status)
{
	exit(status);
}
