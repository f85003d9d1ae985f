#include <string.h>
#include "system.h"

char *strerror(int number)
{
	return __reason(number);
}
