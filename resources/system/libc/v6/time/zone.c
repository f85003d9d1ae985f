#include "calendar.h"

/* A v6 program may change these. Their link names are cut as v6 cuts them. */
extern int timezone, daylight;
#pragma linkname timezone _timezon
#pragma linkname daylight _dayligh

int __zone(int *saves)
{
	*saves = daylight;
	return timezone;
}
