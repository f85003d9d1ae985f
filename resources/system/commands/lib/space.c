/* Making files grow on a pack. Blocks come from `in_use'; the free list is written last. */
#include "pack.h"

char *in_use;

char *new_set(unsigned size)
{
	return memset(resize(NULL, size / 8 + 1, 1), 0, size / 8 + 1);
}

/* A block of zeros. */
unsigned take_block(void)
{
	static unsigned next;
	static char zeros[BLOCK];

	while (next < FIRST_DATA_BLOCK || (next < super.blocks && HAS(in_use, next)))
		next++;
	if (next >= super.blocks)
		quit(NULL, "the file system is full");
	ADD(in_use, next);
	write_block(next, zeros);
	return next;
}

static unsigned look_up(unsigned table, unsigned index, int grow)
{
	unsigned words[WORDS];

	if (!IS_DATA_BLOCK(table))
		return 0;
	read_block(table, words);
	if (words[index] == 0 && grow) {
		words[index] = take_block();
		write_block(table, words);
	}
	return words[index];
}

static void make_large(struct inode *inode)
{
	unsigned words[WORDS];

	memset(words, 0, sizeof words);
	memcpy(words, inode->address, sizeof inode->address);
	memset(inode->address, 0, sizeof inode->address);
	write_block(inode->address[0] = take_block(), words);
	inode->flags |= V_LARGE;
}

/* The pack's block for a block of the file, or 0 if it has none and may not grow. */
unsigned block_of(struct inode *inode, unsigned index, int grow)
{
	unsigned slot = index, block;

	if (index >= ADDRESSES && !(inode->flags & V_LARGE)) {
		if (!grow)
			return 0;
		make_large(inode);
	}
	if (inode->flags & V_LARGE)
		slot = index / WORDS < HUGE_ADDRESS ? index / WORDS : HUGE_ADDRESS;
	if (inode->address[slot] == 0 && grow)
		inode->address[slot] = take_block();
	block = inode->address[slot];
	if (inode->flags & V_LARGE) {
		if (slot == HUGE_ADDRESS)
			block = look_up(block, index / WORDS - HUGE_ADDRESS, grow);
		block = look_up(block, index % WORDS, grow);
	}
	return IS_DATA_BLOCK(block) ? block : 0;
}

/* The bytes must fit in one block. The caller writes the inode. */
void append(struct inode *inode, const void *data, unsigned count)
{
	int words[WORDS];
	long size = SIZE_OF(inode);
	unsigned block = block_of(inode, (unsigned)(size / BLOCK), 1);

	read_block(block, words);
	memcpy((char *)words + inode->size_low % BLOCK, data, count);
	write_block(block, words);
	inode->size_high = (size + count) >> 16;
	inode->size_low += count;
}

void add_entry(struct inode *directory, const char *name, unsigned number)
{
	struct direct entry;

	entry.d_ino = number;
	strncpy(entry.d_name, name, DIRSIZ);
	directory->size_low -= directory->size_low % sizeof entry;
	append(directory, &entry, sizeof entry);
}

/* The lowest blocks will be given out first. */
void write_free_list(void)
{
	static unsigned words[WORDS];
	unsigned block;

	super.free.count = 1;
	super.free.blocks[0] = 0;
	for (block = super.blocks - 1; block >= FIRST_DATA_BLOCK; block--) {
		if (HAS(in_use, block))
			continue;
		if (super.free.count == BATCH) {
			write_block(block, memcpy(words, &super.free, sizeof super.free));
			super.free.count = 0;
		}
		super.free.blocks[super.free.count++] = block;
	}
	super.spare_count = 0;
	write_block(SUPERBLOCK, &super);
	sync();
}
