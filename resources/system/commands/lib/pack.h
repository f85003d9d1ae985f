/* A V6 file system, reached through its device and not through the kernel's idea of it. */
#ifndef PACK_H
#define PACK_H

#include <sys/dir.h>
#include <sys/v6.h>
#include "command.h"

#define SUPERBLOCK		1
#define FIRST_INODE_BLOCK	2
#define ROOT			1
#define INODES_PER_BLOCK	16
#define WORDS			(BLOCK / 2)
#define BATCH			100	/* free blocks in each link of their chain */
#define ADDRESSES		8
#define HUGE_ADDRESS		7	/* in a large file, this one is doubly indirect */

/* blocks[0] holds the next batch, or is 0. */
struct batch {
	unsigned count;
	unsigned blocks[BATCH];
};

struct superblock {
	unsigned inode_blocks, blocks;
	struct batch free;
	unsigned spare_count;	/* of inodes that are known to be free */
	unsigned spare[BATCH];
	int locks[2];
	long time;
	int unused[48];
};

struct inode {
	unsigned flags;
	unsigned char links, uid, gid, size_high;
	unsigned size_low;
	unsigned address[ADDRESSES];
	long read_time, write_time;
};

#define SIZE_OF(inode)		((long)(inode)->size_high << 16 | (inode)->size_low)
#define IS_DIRECTORY(inode)	(((inode)->flags & V_TYPE) == S_IFDIR)
#define IS_DEVICE(inode)	((inode)->flags & S_IFCHR)

#define FIRST_DATA_BLOCK	(FIRST_INODE_BLOCK + super.inode_blocks)
#define IS_DATA_BLOCK(block)	((block) >= FIRST_DATA_BLOCK && (block) < super.blocks)
#define INODES			(super.inode_blocks * INODES_PER_BLOCK)

#define HAS(set, n)	((set)[(n) >> 3] & 1 << ((n) & 7))
#define ADD(set, n)	((set)[(n) >> 3] |= 1 << ((n) & 7))

/* pack.c. A fault of the device ends the command. */
extern struct superblock super;
void open_pack(const char *name, int mode);
int read_superblock(void);
void read_block(unsigned block, void *data);
void write_block(unsigned block, const void *data);
void read_inode(unsigned number, struct inode *inode);
void write_inode(unsigned number, const struct inode *inode);
int visit_free_list(int (*visit)(unsigned block));

/* space.c */
extern char *in_use;		/* the set of blocks that files hold */
char *new_set(unsigned size);
unsigned take_block(void);
unsigned block_of(struct inode *inode, unsigned index, int grow);
void append(struct inode *inode, const void *data, unsigned count);
void add_entry(struct inode *directory, const char *name, unsigned number);
void write_free_list(void);

#endif
