#include <unistd.h>
#include "system.h"

void *sbrk(int increment)
{
	char *start = __break;

	return increment != 0 && __setbrk(start + increment) < 0 ? (void *)-1 : start;
}
