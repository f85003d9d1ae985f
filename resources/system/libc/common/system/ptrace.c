#include <unistd.h>
#include <sys/v6.h>

int ptrace(int request, int pid, int address, int data)
{
	return __sys(SC_ptrace, data, pid, address, request);
}
