#include "calendar.h"

int dysize(int year)
{
	return 365 + IS_LEAP(year);
}
