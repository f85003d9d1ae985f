#include "buffer.h"

int __v6_float(char *text, const double *value, int letter, int precision)
{
	(void)value, (void)letter, (void)precision;
	*text = '?';
	return 1;
}
