#include "system.h"

int intss(void)
{
	return __isatty(0);
}
