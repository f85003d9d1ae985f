/* Every block of the data area must be in one file, or else in the free list once. */
#include "fsck.h"

static char *seen;
static unsigned owner;		/* the inode in hand */

/* Each gives the block that is to stand in the place of this one. */
typedef unsigned claim(unsigned block);

static unsigned note(unsigned block)
{
	if (IS_DATA_BLOCK(block))
		ADD(in_use, block);
	return block;
}

/* The second file to claim a block gets a copy of it. */
static unsigned settle(unsigned block)
{
	static unsigned words[WORDS];

	if (!IS_DATA_BLOCK(block))
		return fault("inode %u: block %u is out of range", owner, block) ? 0 : block;
	if (HAS(seen, block) && fault("inode %u: block %u is in use twice", owner, block)) {
		read_block(block, words);
		write_block(block = take_block(), words);
	}
	ADD(seen, block);
	return block;
}

/* `depth' is how many levels of indirect blocks lie below. Gives whether *place changed. */
static int walk(unsigned *place, int depth, claim *visit)
{
	unsigned words[WORDS], before = *place;
	int n, changed = 0;

	if (before == 0)
		return 0;
	*place = visit(before);
	if (depth > 0 && IS_DATA_BLOCK(*place)) {
		read_block(*place, words);
		for (n = 0; n < WORDS; n++)
			changed |= walk(&words[n], depth - 1, visit);
		if (changed)
			write_block(*place, words);
	}
	return *place != before;
}

static void walk_files(claim *visit)
{
	struct inode inode;
	int n, changed;

	for (owner = ROOT; owner <= INODES; owner++) {
		read_inode(owner, &inode);
		if (!(inode.flags & V_USED) || IS_DEVICE(&inode))
			continue;
		for (n = changed = 0; n < ADDRESSES; n++)
			changed |= walk(&inode.address[n],
			    inode.flags & V_LARGE ? 1 + (n == HUGE_ADDRESS) : 0, visit);
		if (changed)
			write_inode(owner, &inode);
	}
}

void check_blocks(void)
{
	in_use = new_set(super.blocks);
	seen = new_set(super.blocks);
	walk_files(note);
	walk_files(settle);
}

static int is_free_once(unsigned block)
{
	if (HAS(seen, block))
		return 0;
	ADD(seen, block);
	return 1;
}

int free_list_needs_rebuilding(void)
{
	unsigned block, missing = 0;

	if (!visit_free_list(is_free_once))
		return fault("the free list has a block that is in use, repeated or out of range");
	for (block = FIRST_DATA_BLOCK; block < super.blocks; block++)
		missing += !HAS(seen, block);
	return missing > 0 && fault("blocks missing from the free list: %u", missing);
}
