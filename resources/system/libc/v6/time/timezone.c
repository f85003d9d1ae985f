#include "calendar.h"

#pragma linkname timezone _timezon

int timezone = EASTERN;
