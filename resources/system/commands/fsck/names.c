/* Every file must have a name, every name a file, and every count of links must be right. */
#include "fsck.h"

#define ENTRIES (BLOCK / sizeof(struct direct))

unsigned files;

static unsigned char *names;	/* for each inode, how many entries lead to it */
static char *reached;		/* the directories that have been read */
static unsigned lost_and_found = ROOT;
static const char *refuge = "/";

static void read_directory(unsigned self, unsigned parent);

static int is_named(const struct direct *entry, const char *name)
{
	return strncmp(entry->d_name, name, DIRSIZ) == 0;
}

/* Gives the inode that the entry is to have. */
static unsigned check_entry(const struct direct *entry, unsigned self, unsigned parent)
{
	struct inode inode;
	unsigned number = entry->d_ino;
	unsigned proper = is_named(entry, ".") ? self : is_named(entry, "..") ? parent : 0;

	if (proper != 0 && proper != number &&
	    fault("inode %u: its %s leads to %u", self, entry->d_name, number))
		return proper;
	if (number <= INODES)
		read_inode(number, &inode);
	if (number > INODES || !(inode.flags & V_USED))
		return fault("inode %u: %.14s names no file", self, entry->d_name) ? 0 : number;
	if (proper != 0 || !IS_DIRECTORY(&inode))
		return number;
	if (HAS(reached, number))
		return fault("inode %u: %.14s is a directory's second name", self, entry->d_name) ?
		    0 : number;
	if (self == ROOT && is_named(entry, "tmp")) {
		lost_and_found = number;
		refuge = "/tmp/";
	}
	read_directory(number, self);
	return number;
}

/* One block is held for all the levels of the tree, to spare the stack. */
static struct direct *entries_in(unsigned block)
{
	static struct direct entries[ENTRIES];
	static unsigned held;

	if (block != held && (held = block) != 0)
		read_block(block, entries);
	return entries;
}

static void read_directory(unsigned self, unsigned parent)
{
	struct inode inode;
	struct direct entry;
	unsigned block = 0, number;
	long count, n;

	ADD(reached, self);
	read_inode(self, &inode);
	count = SIZE_OF(&inode) / sizeof entry;
	for (n = 0; n < count; n++) {
		if (n % ENTRIES == 0)
			block = block_of(&inode, (unsigned)(n / ENTRIES), 0);
		if (block == 0) {
			n += ENTRIES - 1;
			continue;
		}
		entry = entries_in(block)[n % ENTRIES];
		if (entry.d_ino == 0)
			continue;
		if ((number = check_entry(&entry, self, parent)) != entry.d_ino) {
			entries_in(block)[n % ENTRIES].d_ino = number;
			write_block(block, entries_in(block));
		}
		if (number <= INODES)
			names[number]++;
	}
}

/* A directory that has lost its name is adopted through its highest such ancestor. */
static unsigned highest_orphan(unsigned number)
{
	struct inode inode;
	const struct direct *entry;
	unsigned block, parent, steps;

	for (steps = 0; steps < INODES; steps++, number = parent) {
		read_inode(number, &inode);
		if ((block = block_of(&inode, 0, 0)) == 0)
			break;
		entry = entries_in(block);
		entry += !is_named(entry, "..");
		parent = entry->d_ino;
		if (!is_named(entry, "..") || parent == 0 || parent > INODES ||
		    HAS(reached, parent))
			break;
		read_inode(parent, &inode);
		if (!(inode.flags & V_USED) || !IS_DIRECTORY(&inode))
			break;
	}
	return number;
}

static void adopt(unsigned number)
{
	struct inode inode;
	char name[DIRSIZ];

	sprintf(name, "lost%u", number);
	if (fault("inode %u has no name, and can be %s%s", number, refuge, name)) {
		read_inode(lost_and_found, &inode);
		add_entry(&inode, name, number);
		write_inode(lost_and_found, &inode);
		entries_in(0);
		names[number]++;
	}
}

static void adopt_directories(void)
{
	struct inode inode;
	unsigned number, top;

	for (number = ROOT; number <= INODES; number++) {
		read_inode(number, &inode);
		while ((inode.flags & V_USED) && IS_DIRECTORY(&inode) && !HAS(reached, number)) {
			adopt(top = highest_orphan(number));
			read_directory(top, lost_and_found);
		}
	}
}

static void check_links(unsigned number)
{
	struct inode inode;

	read_inode(number, &inode);
	if (!(inode.flags & V_USED))
		return;
	files++;
	if (names[number] == 0 && !IS_DIRECTORY(&inode))
		adopt(number);
	if (names[number] != 0 && names[number] != inode.links &&
	    fault("inode %u counts %u links and has %u", number, inode.links, names[number])) {
		inode.links = names[number];
		write_inode(number, &inode);
	}
}

void check_names(void)
{
	unsigned number;

	names = memset(resize(NULL, INODES + 1, 1), 0, INODES + 1);
	reached = new_set(INODES);
	read_directory(ROOT, ROOT);
	adopt_directories();
	for (number = ROOT; number <= INODES; number++)
		check_links(number);
}
