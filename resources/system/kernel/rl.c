/*
 * The RL11 controller, with up to four RL01 or RL02 drives. It seeks only by a distance, and a
 * transfer cannot run on past the end of a track.
 */
#include "device.h"

#define RLCS REGISTER(0174400)
#define RLBA REGISTER(0174402)
#define RLDA REGISTER(0174404)
#define RLMP REGISTER(0174406)

#define GET_STATUS	(2 << 1)
#define SEEK		(3 << 1)
#define READ_HEADER	(4 << 1)
#define WRITE		(5 << 1)
#define READ		(6 << 1)
#define ERROR		0100000
#define ERROR_BITS	0176000

/* In RLDA. */
#define STATUS_AND_RESET 013
#define SEEK_MARK	01
#define INWARDS		04

/* In a drive's status. */
#define STATE		07
#define SEEKING		4
#define LOCKED_ON	5
#define IS_RL02		0200

#define DRIVES		4
#define TRACK_BLOCKS	20	/* each is two sectors */
#define RL01_TRACKS	512

/* Returns the error bits. */
static unsigned command(int unit, unsigned function)
{
	RLCS = unit << 8 | function | INTERRUPTS;
	while (!(RLCS & READY))
		doze();
	return RLCS & ERROR ? RLCS & ERROR_BITS : 0;
}

static unsigned drive_status(int unit)
{
	RLDA = STATUS_AND_RESET;
	command(unit, GET_STATUS);
	return RLMP;
}

/* The last track holds the factory's list of bad sectors, and is never offered. */
unsigned rl_size(int unit)
{
	unsigned status;
	char byte;

	if (unit >= DRIVES || !probe(&RLCS, &byte))
		return 0;
	status = drive_status(unit);
	if (RLCS & ERROR || ((status & STATE) != LOCKED_ON && (status & STATE) != SEEKING))
		return 0;
	return ((status & IS_RL02 ? 2 * RL01_TRACKS : RL01_TRACKS) - 1) * TRACK_BLOCKS;
}

/* A track's number is its cylinder and then its head, as in a sector's header. */
static unsigned seek(int unit, int track)
{
	unsigned error = command(unit, READ_HEADER);
	int present = RLMP >> 6, distance = (track >> 1) - (present >> 1);

	if (error != 0 || present == track)
		return error;
	RLDA = (distance < 0 ? -distance << 7 : distance << 7 | INWARDS) | (track & 1) << 4 | SEEK_MARK;
	if ((error = command(unit, SEEK)) != 0)
		return error;
	while (!(RLCS & (ERROR | 1)))	/* bit 0 is the drive's own ready */
		breathe();
	return 0;
}

unsigned rl_transfer(struct request *r)
{
	unsigned error, words;
	int track, block;

	for (; r->words > 0; r->words -= words) {
		track = (int)r->block / TRACK_BLOCKS;
		block = (int)r->block % TRACK_BLOCKS;
		words = smaller(r->words, (TRACK_BLOCKS - block) * (BLOCK / 2));
		if ((error = seek(r->unit, track)) == 0) {
			RLDA = track << 6 | block << 1;
			RLBA = r->address;
			RLMP = -words;
			error = command(r->unit,
				(unsigned)(r->address >> 16) << 4 | (r->writing ? WRITE : READ));
		}
		if (error != 0) {
			drive_status(r->unit);
			return error;
		}
		r->block += TRACK_BLOCKS - block;
		r->address += 2 * words;
	}
	return 0;
}
