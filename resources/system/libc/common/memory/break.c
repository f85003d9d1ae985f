#include "system.h"

/* The linker's own name for `end', which a program may have taken. */
#pragma linkname program_end .end
extern char program_end[];

char *__break = program_end;

int __setbrk(char *end)
{
	if (__sys0(SC_break, 0, end) < 0)
		return -1;
	__break = end;
	return 0;
}
