#include "system.h"

void abort(void)
{
	__iot();
}
