/*
 * The contents of files and directories. A small file's inode lists its eight blocks. A large
 * one's lists seven indirect blocks, and in the eighth place a block of more indirect blocks.
 * A block number of 0 is a hole, which reads as zeros.
 */
#include "files.h"

#define DIRECT		8
#define INDIRECT	7
#define PER_BLOCK	(BLOCK / 2)
#define MAX_SIZE	077777777L

/*
 * The block that *pointer names, which is in the inode or else in `holder`. NULL for a hole, unless
 * it is to be filled, and after an error.
 */
static struct block *follow(struct inode *node, unsigned *pointer, struct block *holder, int extend)
{
	if (*pointer == 0) {
		if (!extend || (*pointer = allocate_block(node->volume)) == 0)
			return NULL;
		if (holder != NULL)
			holder->dirty = 1;
		node->dirty = 1;
	}
	return is_data_block(node->volume, *pointer) ? read_block(node->device, *pointer) : NULL;
}

static int make_large(struct inode *node)
{
	unsigned number = 0;
	struct block *b = follow(node, &number, NULL, 1);

	if (b == NULL)
		return 0;
	copy(node->block, &b->data, sizeof node->block);
	clear(node->block, sizeof node->block);
	node->block[0] = number;
	node->mode |= LARGE;
	return 1;
}

struct block *file_block(struct inode *node, unsigned index, int extend)
{
	unsigned group = index / PER_BLOCK;
	struct block *b;

	if (!(node->mode & LARGE)) {
		if (index < DIRECT)
			return follow(node, &node->block[index], NULL, extend);
		if (!extend || !make_large(node))
			return NULL;
	}
	b = follow(node, &node->block[smaller(group, INDIRECT)], NULL, extend);
	if (b != NULL && group >= INDIRECT)
		b = follow(node, &b->data.word[group - INDIRECT], b, extend);
	return b != NULL ? follow(node, &b->data.word[index % PER_BLOCK], b, extend) : NULL;
}

static int carry_zeros(struct transfer *t, unsigned bytes)
{
	static char zeros[32];
	unsigned part;

	for (; bytes > 0; bytes -= part)
		if (!carry(t, zeros, part = smaller(bytes, sizeof zeros)))
			return 0;
	return 1;
}

static void read_contents(struct inode *node, register struct transfer *t)
{
	unsigned long size = size_of(node);
	register unsigned offset, part;
	struct block *b;

	node->accessed = now;
	node->dirty = 1;
	while (t->left > 0 && t->position < size) {
		offset = (unsigned)t->position % BLOCK;
		part = smaller(t->left, BLOCK - offset);
		if (part > size - t->position)
			part = size - t->position;
		b = file_block(node, (unsigned)(t->position >> 9), 0);
		if (b != NULL ? !carry(t, b->data.byte + offset, part)
		    : failure || !carry_zeros(t, part))
			return;
		if (t->left > 0)
			breathe();
	}
}

static void write_contents(struct inode *node, register struct transfer *t)
{
	register unsigned offset, part;
	struct block *b;

	while (t->left > 0) {
		if (t->position >= MAX_SIZE) {
			fail(EFBIG);
			return;
		}
		offset = (unsigned)t->position % BLOCK;
		part = smaller(t->left, BLOCK - offset);
		if (t->position + part > MAX_SIZE)
			part--;
		if ((b = file_block(node, (unsigned)(t->position >> 9), 1)) == NULL)
			return;
		b->dirty = 1;
		if (!carry(t, b->data.byte + offset, part))
			return;
		if (t->position > size_of(node)) {
			node->size_high = t->position >> 16;
			node->size_low = t->position;
		}
		touch(node);
		if (t->left > 0)
			breathe();
	}
}

void transfer_contents(struct inode *node, struct transfer *t)
{
	if (t->writing)
		write_contents(node, t);
	else
		read_contents(node, t);
}

/* A transfer of the kernel's own. Returns whether all of it was done. */
int transfer_at(struct inode *node, int writing, int space, unsigned address, unsigned bytes,
	unsigned long position)
{
	struct transfer t;

	t.writing = writing;
	t.space = space;
	t.address = address;
	t.left = bytes;
	t.position = position;
	transfer_contents(node, &t);
	return t.left == 0;
}

/* Frees a block and the levels of blocks under it, last first, so they are reused in order. */
static void free_tree(struct volume *v, unsigned number, int levels)
{
	struct block *b;
	int i = PER_BLOCK;

	if (number == 0)
		return;
	while (levels > 0 && i > 0 && is_data_block(v, number)) {
		if ((b = read_block(v->device, number)) == NULL)
			break;
		while (--i > 0 && b->data.word[i] == 0)
			continue;
		free_tree(v, b->data.word[i], levels - 1);
	}
	free_block(v, number);
}

void truncate(struct inode *node)
{
	int i;

	if (node->mode & SPECIAL)
		return;
	for (i = DIRECT - 1; i >= 0; i--) {
		free_tree(node->volume, node->block[i], node->mode & LARGE ? 1 + (i == INDIRECT) : 0);
		node->block[i] = 0;
	}
	node->mode &= ~LARGE;
	node->size_high = node->size_low = 0;
	touch(node);
	save_inode(node);
}
