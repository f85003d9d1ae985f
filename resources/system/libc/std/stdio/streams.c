#include "stream.h"

static char input[BUFSIZ], output[BUFSIZ];

FILE _iob[_NFILE] = {
	{ input, 0, 0, input, BUFSIZ, CAN_READ, 0, 0 },
	{ output, 0, 0, output, BUFSIZ, CAN_WRITE, 0, 1 },
	{ NULL, 0, 0, NULL, 0, CAN_WRITE | UNBUFFERED | DECIDED, 0, 2 }
};
