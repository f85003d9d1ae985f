#include "memory.h"

int emulate_floating(void)
{
	return 0;
}
