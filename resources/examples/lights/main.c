/*
 * The front panel's lamps, with no operating system at all.
 *
 * Open Machine > Front Panel and press F5.  Switch 0 changes the pattern,
 * and any key in the console ends the show.  Export makes a paper tape of it.
 */
#include <stdio.h>

/* The top 8 KB of addresses are not memory but the devices' registers. */
#define DEVICE(address)	(*(volatile unsigned *)(address))
#define LAMPS		DEVICE(0177570)		/* when written */
#define SWITCHES	DEVICE(0177570)		/* when read */
#define CLOCK		DEVICE(0177546)
#define KEYBOARD	DEVICE(0177560)
#define DONE		0200

/* The line clock sets its DONE bit sixty times a second. */
static void ticks(int count)
{
	while (count-- > 0) {
		CLOCK = 0;
		while ((CLOCK & DONE) == 0)
			;
	}
}

/* Three lamps that bounce from end to end. */
static unsigned sweep(unsigned frame)
{
	unsigned step = frame % 26;

	return 07u << (step <= 13 ? step : 26 - step);
}

/* Two bars that grow from the middle, one the mirror of the other. */
static unsigned bloom(unsigned frame)
{
	unsigned step = frame % 16;
	unsigned length = step <= 8 ? step : 16 - step;
	unsigned bar = (1u << length) - 1;

	return bar << 8 | bar << (8 - length);
}

int main(void)
{
	unsigned frame;

	printf("Watch the front panel.  Press a key to stop.\n");
	for (frame = 0; (KEYBOARD & DONE) == 0; frame++) {
		LAMPS = SWITCHES & 1 ? bloom(frame) : sweep(frame);
		ticks(3);
	}
	LAMPS = 0;
	printf("Good night.\n");
	return 0;
}
