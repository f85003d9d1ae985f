#include <stdio.h>

char *gcvt(double value, int digits, char *buffer)
{
	sprintf(buffer, "%.*g", digits, value);
	return buffer;
}
