#pragma linkname daylight _dayligh

int daylight = 1;
