/* A pack's blocks, inodes and chain of free blocks. */
#include "pack.h"

struct superblock super;

static const char *pack_name;
static int pack = -1;

static struct inode inodes[INODES_PER_BLOCK];
static unsigned inodes_block;

void open_pack(const char *name, int mode)
{
	close(pack);
	inodes_block = 0;
	sync();
	if ((pack = open(pack_name = name, mode)) < 0)
		quit(name, NULL);
}

/* Complains, and gives 0, if it cannot be a file system's. */
int read_superblock(void)
{
	read_block(SUPERBLOCK, &super);
	if (super.inode_blocks > 0 && super.inode_blocks < 4096 && FIRST_DATA_BLOCK < super.blocks)
		return 1;
	complain(pack_name, "not a V6 file system");
	return 0;
}

void read_block(unsigned block, void *data)
{
	int count;

	lseek(pack, (long)block * BLOCK, SEEK_SET);
	if ((count = read(pack, data, BLOCK)) != BLOCK)
		quit(pack_name, count < 0 ? NULL : "shorter than its file system");
}

void write_block(unsigned block, const void *data)
{
	lseek(pack, (long)block * BLOCK, SEEK_SET);
	if (write(pack, data, BLOCK) != BLOCK)
		quit(pack_name, NULL);
}

static struct inode *place_of(unsigned number)
{
	unsigned block = FIRST_INODE_BLOCK + (number - 1) / INODES_PER_BLOCK;

	if (block != inodes_block)
		read_block(inodes_block = block, inodes);
	return &inodes[(number - 1) % INODES_PER_BLOCK];
}

void read_inode(unsigned number, struct inode *inode)
{
	*inode = *place_of(number);
}

void write_inode(unsigned number, const struct inode *inode)
{
	*place_of(number) = *inode;
	write_block(inodes_block, inodes);
}

/* Gives 0 if the chain is broken, or as soon as `visit' does. */
int visit_free_list(int (*visit)(unsigned block))
{
	unsigned words[WORDS], block, left = super.blocks, n;
	const struct batch *batch = &super.free;

	for (; batch->count > 0; batch = (struct batch *)words) {
		if (batch->count > BATCH)
			return 0;
		for (n = batch->count; n-- > 0;) {
			if ((block = batch->blocks[n]) == 0)
				return n == 0;
			if (!IS_DATA_BLOCK(block) || left-- == 0 || !visit(block))
				return 0;
		}
		read_block(batch->blocks[0], words);
	}
	return 1;
}
