#include "unit.h"

char *ftoa(double value, char *text, int precision, int letter)
{
	__ftoa(&value, text, precision, letter);
	return text;
}
