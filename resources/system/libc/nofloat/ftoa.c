#include "unit.h"

void __ftoa(const double *value, char *text, int precision, int letter)
{
	(void)value, (void)precision, (void)letter;
	text[0] = '?';
	text[1] = '\0';
}
