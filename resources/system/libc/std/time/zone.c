#include "calendar.h"

int __zone(int *saves)
{
	*saves = 1;
	return EASTERN;
}
