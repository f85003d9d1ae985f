/* mkfs: makes a file system, empty or from a prototype. */
#include <time.h>
#include "mounts.h"
#include "pack.h"

const char synopsis[] = "mkfs device blocks, or mkfs device prototype";

static FILE *prototype;
static unsigned inodes_used;

/* It lasts until the next call. */
static const char *token(void)
{
	static char word[PATH_SIZE];

	if (fscanf(prototype, "%255s", word) != 1)
		quit(NULL, "the prototype ends too soon");
	return word;
}

static unsigned next_number(long most)
{
	return (unsigned)number(token(), 10, most);
}

static unsigned read_mode(void)
{
	static const char types[] = "-cdb";	/* in the order of their bits */
	const char *word = token();

	if (strlen(word) != 6 || !strchr(types, word[0]) || !strchr("-u", word[1]) ||
	    !strchr("-g", word[2]))
		quit(word, "not a mode such as d--755");
	return (strchr(types, word[0]) - types) * S_IFCHR | (word[1] == 'u' ? S_ISUID : 0) |
	    (word[2] == 'g' ? S_ISGID : 0) | (unsigned)number(word + 3, 8, 0777L);
}

static void fill_file(struct inode *inode)
{
	char data[BLOCK];
	FILE *file = must_open(token());
	unsigned count;

	while ((count = fread(data, 1, BLOCK, file)) > 0)
		append(inode, data, count);
	fclose(file);
}

static int make_file(unsigned parent);

static void fill_directory(struct inode *inode, unsigned self, unsigned parent)
{
	const char *name;

	inode->links++;
	add_entry(inode, "..", parent);
	add_entry(inode, ".", self);
	while (prototype != NULL && !same(name = token(), "$")) {
		add_entry(inode, name, inodes_used + 1);
		inode->links += make_file(self);
	}
}

/* Makes the next inode. Gives 1 if it is a directory, whose ".." is a link to the parent. */
static int make_file(unsigned parent)
{
	struct inode inode;
	unsigned self = ++inodes_used;

	if (self > INODES)
		quit(NULL, "too few inodes");
	memset(&inode, 0, sizeof inode);
	inode.flags = V_USED | (prototype != NULL ? read_mode() : S_IFDIR | 0777);
	inode.links = 1;
	inode.read_time = inode.write_time = super.time;
	if (prototype != NULL) {
		inode.uid = next_number(255L);
		inode.gid = next_number(255L);
	}
	if (IS_DIRECTORY(&inode))
		fill_directory(&inode, self, parent);
	else if (self == ROOT)
		quit(NULL, "the root must be a directory");
	else if (IS_DEVICE(&inode)) {
		inode.address[0] = next_number(255L) << 8;
		inode.address[0] |= next_number(255L);
	} else
		fill_file(&inode);
	write_inode(self, &inode);
	return IS_DIRECTORY(&inode);
}

/* The program is an a.out, of which the block takes the text and data. */
static void read_boot_block(int *block)
{
	const char *name = token();
	FILE *file = must_open(name);
	int header[8];

	if (fread(header, sizeof header, 1, file) != 1 || header[0] != 0407 ||
	    (unsigned)header[1] + header[2] > BLOCK)
		quit(name, "not a program of one block");
	fread(block, 1, header[1] + header[2], file);
	fclose(file);
}

static void refuse_if_mounted(const char *device)
{
	struct stat wanted, held;
	const char *directory;
	int n;

	if (stat(device, &wanted) < 0 || !S_ISBLK(wanted.st_mode))
		return;
	for (n = 0; (directory = mount_point(n)) != NULL; n++)
		if (stat(directory, &held) == 0 && held.st_dev == wanted.st_rdev)
			quit(device, "it is mounted");
}

int main(int argc, char **argv)
{
	static int boot[WORDS], zeros[WORDS];
	unsigned block;

	if (argc != 3)
		usage();
	if (strspn(argv[2], "0123456789") == strlen(argv[2]) && access(argv[2], F_OK) < 0) {
		super.blocks = (unsigned)number(argv[2], 10, 65535L);
		super.inode_blocks = super.blocks / (43 + super.blocks / 1000);
		super.inode_blocks += super.inode_blocks == 0;
	} else {
		prototype = must_open(argv[2]);
		read_boot_block(boot);
		super.blocks = next_number(65535L);
		super.inode_blocks = next_number(4095L);
	}
	if (super.inode_blocks == 0 || FIRST_DATA_BLOCK >= super.blocks)
		quit(NULL, "no room for files");
	refuse_if_mounted(argv[1]);
	open_pack(argv[1], 2);
	printf("isize = %u\n", super.inode_blocks);

	/* The last block goes first, so that a pack that is too small keeps what it had. */
	write_block(super.blocks - 1, zeros);
	for (block = SUPERBLOCK; block < FIRST_DATA_BLOCK; block++)
		write_block(block, zeros);
	if (prototype != NULL)
		write_block(0, boot);
	time(&super.time);
	in_use = new_set(super.blocks);
	make_file(ROOT);
	write_free_list();
	return finish();
}
