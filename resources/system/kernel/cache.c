/* The block cache. A changed block is written when its room is needed, or at a sync. */
#include "device.h"

#define NO_DEVICE (-1)

static struct block *newest;

/* Fills the rest of the kernel's address space, and returns how many blocks that holds. */
int create_cache(char *from, char *to)
{
	struct block *b;
	int count = 0;

	for (b = (struct block *)from; (char *)(b + 1) <= to; b++, count++) {
		b->device = NO_DEVICE;
		b->dirty = 0;
		b->older = newest;
		newest = b;
	}
	return count;
}

static int transfer_block(struct block *b, int writing)
{
	b->dirty = 0;
	return disk_transfer(b->device, writing, b->number, (long)(unsigned)&b->data, BLOCK);
}

/* Makes the block the newest, or else the oldest one, emptied. Returns whether it was there. */
static int bring_forward(int device, unsigned number)
{
	register struct block *b, **link = &newest;
	register int found;

	for (;;) {
		b = *link;
		found = b->number == number && b->device == device;
		if (found || b->older == NULL)
			break;
		link = &b->older;
	}
	*link = b->older;
	b->older = newest;
	newest = b;
	if (!found) {
		if (b->dirty)
			transfer_block(b, 1);
		b->device = device;
		b->number = number;
	}
	return found;
}

struct block *read_block(int device, unsigned number)
{
	if (bring_forward(device, number) || transfer_block(newest, 0))
		return newest;
	newest->device = NO_DEVICE;
	fail(EIO);
	return NULL;
}

struct block *claim_block(int device, unsigned number)
{
	bring_forward(device, number);
	newest->dirty = 1;
	return newest;
}

struct block *blank_block(int device, unsigned number)
{
	clear(&claim_block(device, number)->data, BLOCK);
	return newest;
}

/* From the highest block down, so that an inode is not on the disk before what it points to. */
void flush_cache(void)
{
	struct block *b, *highest;

	for (;;) {
		highest = NULL;
		for (b = newest; b != NULL; b = b->older)
			if (b->dirty && (highest == NULL || b->number > highest->number))
				highest = b;
		if (highest == NULL)
			return;
		transfer_block(highest, 1);
	}
}

/* The pack in a drive that is not mounted may be changed at any time. */
void forget_device(int device)
{
	struct block *b;

	flush_cache();
	for (b = newest; b != NULL; b = b->older)
		if (b->device == device)
			b->device = NO_DEVICE;
}
