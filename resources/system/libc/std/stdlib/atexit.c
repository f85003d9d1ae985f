#include <stdlib.h>
#include "system.h"

#define MOST 32

static void (*functions[MOST])(void);
static int count;

static void call_all(void)
{
	while (count > 0)
		functions[--count]();
}

int atexit(void (*function)(void))
{
	if (count == MOST)
		return -1;
	functions[count++] = function;
	__atexit = call_all;
	return 0;
}
