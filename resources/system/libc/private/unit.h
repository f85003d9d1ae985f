/* Inside the portable library. A unit is a descriptor, which gets a buffer when first used. */
#ifndef PRIVATE_UNIT_H
#define PRIVATE_UNIT_H

#define UNITS     15
#define UNIT_SIZE 512
#define PUSHBACK  100

/* The first argument of printf and scanf may be a unit, or this for a string. */
#define IN_MEMORY (-1)
#define IS_UNIT(argument) ((unsigned)(argument) < UNITS)

struct unit {
	char *next, *end;	/* the bytes still to be read */
	int pending;		/* the bytes still to be written */
	int ended;
	int is_terminal;
	char data[PUSHBACK + UNIT_SIZE];
};

extern struct unit *__units[UNITS];
extern int cin, cout;

/* A null pointer if `fd' is out of range or there is no memory. */
struct unit *__unit(int fd);

/* The next byte, or -1. */
int __unit_get(int fd);

int cflush(int fd);
int cclose(int fd);
int cgetc(int fd);
int cputc(int c, int fd);
int ungetc(int c, int fd);
char *ftoa(double value, char *text, int precision, int letter);

/* Writes %e or %f as this library does, with a null after it. */
void __ftoa(const double *value, char *text, int precision, int letter);

#endif
