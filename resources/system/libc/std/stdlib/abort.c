#include <signal.h>
#include <stdlib.h>
#include "system.h"

void abort(void)
{
	if (__cleanup)
		__cleanup();
	__iot();
	/* The program caught or ignored the signal, but abort never returns. */
	__sys(SC_signal, 0, SIGABRT, SIG_DFL);
	__iot();
}
