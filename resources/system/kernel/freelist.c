/*
 * Free blocks and free inodes. The superblock lists up to 100 of each. The first of its blocks
 * holds the next such list; more inodes are found by searching for them.
 */
#include "device.h"

#define LIST		100
#define LIST_BYTES	(2 + 2 * LIST)	/* with its count */

/* For a change. */
static struct superblock *superblock_of(struct volume *v)
{
	struct block *b = read_block(v->device, SUPERBLOCK);
	struct superblock *super;

	if (b == NULL)
		return NULL;
	b->dirty = 1;
	super = (struct superblock *)&b->data;
	super->time = now;
	if (super->free_count > LIST || super->inode_count > LIST) {
		report("device %o: the free list is damaged\n", v->device);
		super->free_count = super->inode_count = 0;
	}
	return super;
}

/* A damaged pack must not lead the kernel to write over inodes or the swap area. */
int is_data_block(struct volume *v, unsigned number)
{
	if (number >= v->first_data && number < v->size)
		return 1;
	report("device %o: block %u is out of range\n", v->device, number);
	return fail(EIO);
}

/* Returns a block of zeros, or 0. */
unsigned allocate_block(struct volume *v)
{
	struct superblock *super = superblock_of(v);
	struct block *next;
	unsigned number;

	if (super == NULL)
		return 0;
	if (super->free_count == 0 || (number = super->free[super->free_count - 1]) == 0)
		return fail(ENOSPC);
	if (!is_data_block(v, number)) {
		super->free_count = 0;
		return 0;
	}
	if (super->free_count > 1)
		super->free_count--;
	else if ((next = read_block(v->device, number)) != NULL)
		copy(&next->data, &super->free_count, LIST_BYTES);
	else
		return 0;
	blank_block(v->device, number);
	return number;
}

void free_block(struct volume *v, unsigned number)
{
	struct superblock *super;

	if (!is_data_block(v, number) || (super = superblock_of(v)) == NULL)
		return;
	if (super->free_count == 0) {
		super->free[super->free_count++] = 0;
	} else if (super->free_count == LIST) {
		copy(&super->free_count, &blank_block(v->device, number)->data, LIST_BYTES);
		super->free_count = 0;
	}
	super->free[super->free_count++] = number;
}

/* Lists some free inodes in the superblock, the lowest to be taken first. */
static int search_for_inodes(struct volume *v)
{
	unsigned found[INODES_PER_BLOCK], block, number = ROOT_INODE, *mode;
	struct superblock *super;
	struct block *b;
	int count = 0;

	for (block = FIRST_INODE_BLOCK; block < v->first_data && count == 0; block++) {
		if ((b = read_block(v->device, block)) == NULL)
			return 0;
		for (mode = b->data.word; mode < b->data.word + BLOCK / 2; mode += INODE_BYTES / 2) {
			if (!(*mode & ALLOCATED))
				found[count++] = number;
			number++;
		}
	}
	if (count == 0)
		return fail(ENOSPC);
	if ((super = superblock_of(v)) == NULL)
		return 0;
	while (count > 0)
		super->inode[super->inode_count++] = found[--count];
	return 1;
}

/* Returns the number of an inode that was free when it was listed, or 0. */
unsigned allocate_inode(struct volume *v)
{
	struct superblock *super;

	while ((super = superblock_of(v)) != NULL) {
		if (super->inode_count > 0)
			return super->inode[--super->inode_count];
		if (!search_for_inodes(v))
			break;
	}
	return 0;
}
