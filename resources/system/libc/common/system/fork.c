#include <unistd.h>
#include "system.h"

int fork(void)
{
	return __fork();
}
