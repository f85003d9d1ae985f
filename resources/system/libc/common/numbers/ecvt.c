#include "decimal.h"

char *ecvt(double value, int digits, int *point, int *negative)
{
	return __cvt(value, digits, 0, point, negative);
}
