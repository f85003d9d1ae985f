#include <errno.h>
#include <signal.h>
#include "system.h"

#define IGNORE 1

int __await(int pid)
{
	int on_interrupt = __sys(SC_signal, 0, SIGINT, IGNORE);
	int on_quit = __sys(SC_signal, 0, SIGQUIT, IGNORE);
	long ended;

	do
		ended = __sysl(SC_wait, 0, 0);
	while (ended == -1 ? errno == EINTR : (int)(ended >> 16) != pid);
	__sys(SC_signal, 0, SIGINT, on_interrupt);
	__sys(SC_signal, 0, SIGQUIT, on_quit);
	return (int)ended;
}
