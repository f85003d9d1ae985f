/* What strtol and strtoul share. */
#ifndef PRIVATE_INTEGER_H
#define PRIVATE_INTEGER_H

struct integer {
	unsigned long size;
	int negative;
	int too_large;		/* for an unsigned long */
};

void __integer(struct integer *result, const char *text, char **end, int base);

#endif
