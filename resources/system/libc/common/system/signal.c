#include <errno.h>
#include <signal.h>
#include <sys/v6.h>

typedef void (*handler_t)(int);

/* The kernel is given an entry of catch.s, which saves the registers and calls the handler. */
void __catch(void);
#define ENTRY_SIZE 4

handler_t __acts[NSIG];

handler_t signal(int number, handler_t handler)
{
	handler_t before;
	int action = (int)handler;

	if (number <= 0 || number >= NSIG) {
		errno = EINVAL;
		return SIG_ERR;
	}
	before = __acts[number];
	if (action != 0 && (action & 1) == 0) {
		__acts[number] = handler;
		action = (int)__catch + (number - 1) * ENTRY_SIZE;
	}
	action = __sys(SC_signal, 0, number, action);
	return action == 0 || (action & 1) ? (handler_t)action : before;
}
