#include <stdlib.h>
#include "scan.h"

int atoi(register const char *text)
{
	register int value = 0;
	int negative;

	while (IS_BLANK(*text))
		text++;
	negative = *text == '-';
	if (negative || *text == '+')
		text++;
	for (; IS_DIGIT(*text); text++)
		value = value * 10 + *text - '0';
	return negative ? -value : value;
}
