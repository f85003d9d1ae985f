/* Signals. A process has one pending at most, and acts on it before it next runs. */
#include "calls.h"
#include "memory.h"

#define DEFAULT		0
#define CORE_DUMPED	0200

void post_signal(struct process *p, int number)
{
	if (p->signal != SIGKILL)
		p->signal = number;
	if (p->state == WAITING || (p->state == STOPPED && number == SIGKILL))
		make_runnable(p);
}

void signal_terminal(int number)
{
	struct process *p;

	EACH_PROCESS(p)
		if (p->state != UNUSED && p->has_terminal)
			post_signal(p, number);
}

/* As if an interrupt had come: the handler returns with rti or rtt. */
static int call_handler(unsigned handler)
{
	unsigned frame[2], sp = self.reg[SP] - sizeof frame;

	frame[0] = self.reg[PC];
	frame[1] = self.psw;
	grow_stack(sp);
	if (sp & 1 || !write_space(current, USER, frame, sp, sizeof frame))
		return 0;
	self.reg[SP] = sp;
	self.reg[PC] = handler;
	self.psw &= ~TRACE_BIT;
	return 1;
}

/* The debugger watches this function, to see a process as it was when the signal came. */
void deliver_signal(void)
{
	int number = current->signal;
	unsigned handler = self.action[number];

	current->signal = 0;
	make_runnable(current);
	if (self.call != NULL) {
		failure = EINTR;
		finish_call();
	}
	if (handler != DEFAULT) {
		if (number != SIGILL && number != SIGTRAP)
			self.action[number] = DEFAULT;
		if (call_handler(handler))
			return;
		number = SIGSEGV;
	}
	if (number >= SIGQUIT && number <= SIGSYS && number != SIGKILL && dump_core(number))
		number |= CORE_DUMPED;
	end_process(self.reg[0] << 8 | number);
}

void handle_signal(void)
{
	struct process *p = current;

	if (p->tracing == TRACED && p->signal != SIGKILL) {
		make_runnable(p);
		p->state = STOPPED;
		p->tracing = STOP_UNSEEN;
		wake(&parents);
		return;
	}
	if (p->tracing != UNTRACED)
		p->tracing = TRACED;
	if (self.action[p->signal] & 1)
		p->signal = 0;
	else
		deliver_signal();
}

void sys_signal(void)
{
	unsigned number = self.arg[0];

	if (number == 0 || number >= SIGNALS || number == SIGKILL) {
		fail(EINVAL);
		return;
	}
	self.reg[0] = self.action[number];
	self.action[number] = self.arg[1];
}

/* Process 0 means all that share the sender's terminal. A number out of range sends nothing. */
void sys_kill(void)
{
	struct process *p;
	int pid = self.reg[0], found = 0;

	EACH_PROCESS(p) {
		if (p->state == UNUSED || p == current)
			continue;
		if (pid != 0 ? p->pid != pid : p == INIT || p->has_terminal != current->has_terminal)
			continue;
		if (current->uid != 0 && current->uid != p->uid)
			continue;
		found = 1;
		if (self.arg[0] < SIGNALS)
			post_signal(p, self.arg[0]);
	}
	if (!found)
		fail(ESRCH);
}
