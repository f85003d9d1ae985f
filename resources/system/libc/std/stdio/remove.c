#include <stdio.h>
#include "system.h"

int remove(const char *name)
{
	return sys_unlink(name);
}
