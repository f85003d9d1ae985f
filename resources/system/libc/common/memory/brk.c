#include <unistd.h>
#include "system.h"

int brk(void *end)
{
	return __setbrk(end);
}
