#include "decimal.h"

char *fcvt(double value, int places, int *point, int *negative)
{
	return __cvt(value, places, AFTER_POINT, point, negative);
}
