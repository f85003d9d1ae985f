/* The RK11 controller, with up to eight RK05 drives. */
#include "device.h"

#define RKDS REGISTER(0177400)
#define RKER REGISTER(0177402)
#define RKCS REGISTER(0177404)
#define RKWC REGISTER(0177406)
#define RKBA REGISTER(0177410)
#define RKDA REGISTER(0177412)

#define RESET		(0 << 1)
#define WRITE		(1 << 1)
#define READ		(2 << 1)
#define ERROR		0100000
#define DRIVE_READY	0200	/* in RKDS */

#define DRIVES	8
#define SECTORS	12	/* on a track */
#define BLOCKS	4872

unsigned rk_size(int unit)
{
	char byte;

	if (unit >= DRIVES || !probe(&RKCS, &byte))
		return 0;
	RKDA = unit << 13;
	return RKDS & DRIVE_READY ? BLOCKS : 0;
}

unsigned rk_transfer(struct request *r)
{
	unsigned error;
	int block = r->block;

	RKDA = r->unit << 13 | block / SECTORS << 4 | block % SECTORS;
	RKBA = r->address;
	RKWC = -r->words;
	RKCS = (unsigned)(r->address >> 16) << 4 | (r->writing ? WRITE : READ) | INTERRUPTS | GO;
	while (!(RKCS & READY))
		doze();
	if (!(RKCS & ERROR))
		return 0;
	error = RKER;
	RKCS = RESET | GO;
	while (!(RKCS & READY))
		breathe();
	return error != 0 ? error : ERROR;
}
