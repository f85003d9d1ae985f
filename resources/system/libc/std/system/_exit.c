#include <unistd.h>
#include "system.h"

void _exit(int status)
{
	__sys(SC_exit, status);
}
