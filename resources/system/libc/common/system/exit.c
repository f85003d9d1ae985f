#include <stdlib.h>
#include "system.h"

void (*__atexit)(void);
void (*__cleanup)(void);

void exit(int status)
{
	if (__atexit)
		__atexit();
	if (__cleanup)
		__cleanup();
	__sys(SC_exit, status);
}
