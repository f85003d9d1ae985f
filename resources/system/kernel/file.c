/* Open files, and the descriptors that name them. */
#include "calls.h"
#include "device.h"
#include "memory.h"

static struct file files[MAX_FILES];

/* The file whose descriptor is in r0, or NULL. */
struct file *file_argument(void)
{
	if (self.reg[0] < DESCRIPTORS && self.file[self.reg[0]] != NULL)
		return self.file[self.reg[0]];
	fail(EBADF);
	return NULL;
}

static int lowest_free_descriptor(void)
{
	int descriptor;

	for (descriptor = 0; descriptor < DESCRIPTORS; descriptor++)
		if (self.file[descriptor] == NULL)
			return descriptor;
	fail(EMFILE);
	return -1;
}

/* Returns the descriptor of a new open file, for the caller to point at something, or -1. */
int open_descriptor(int purpose)
{
	int descriptor = lowest_free_descriptor();
	struct file *f;

	if (descriptor < 0)
		return -1;
	for (f = files; f < files + MAX_FILES; f++) {
		if (f->users == 0) {
			clear(f, sizeof *f);
			f->users = 1;
			f->purpose = purpose;
			self.file[descriptor] = f;
			return descriptor;
		}
	}
	fail(ENFILE);
	return -1;
}

void close_descriptor(int descriptor)
{
	struct file *f = self.file[descriptor];

	self.file[descriptor] = NULL;
	if (--f->users > 0)
		return;
	if (f->node != NULL)
		close_device(f->node);
	else if (f->at.pipe != NULL)
		close_pipe(f->at.pipe, f->purpose);
	release_inode(f->node);
}

static void open_inode(struct inode *node, int purpose)
{
	int descriptor;

	if (failure != 0 || !open_device(node) || (descriptor = open_descriptor(purpose)) < 0) {
		release_inode(node);
		return;
	}
	self.file[descriptor]->node = node;
	self.reg[0] = descriptor;
}

void sys_open(void)
{
	struct inode *node = find(path_argument(0));
	int purpose = (self.arg[1] + 1) & (FOR_READING | FOR_WRITING);

	if (node == NULL)
		return;
	if (purpose & FOR_READING)
		permitted(node, MAY_READ);
	if (purpose & FOR_WRITING && permitted(node, MAY_WRITE) && kind_of(node) == DIRECTORY)
		fail(EISDIR);
	open_inode(node, purpose);
}

void sys_creat(void)
{
	open_inode(create_or_empty(path_argument(0), self.arg[1] & PERMISSIONS & ~STICKY), FOR_WRITING);
}

void sys_close(void)
{
	if (file_argument() != NULL)
		close_descriptor(self.reg[0]);
}

void sys_dup(void)
{
	struct file *f = file_argument();
	int descriptor;

	if (f != NULL && (descriptor = lowest_free_descriptor()) >= 0) {
		f->users++;
		self.file[descriptor] = f;
		self.reg[0] = descriptor;
	}
}

/* A call that had to wait takes up where it left off. */
static void read_or_write(int purpose)
{
	register struct file *f = file_argument();
	struct transfer t;

	if (f == NULL || !(f->purpose & purpose)) {
		fail(EBADF);
		return;
	}
	t.writing = purpose == FOR_WRITING;
	t.space = USER;
	t.address = self.arg[0] + self.progress;
	t.left = self.arg[1] - self.progress;
	if (f->node == NULL) {
		transfer_pipe(f->at.pipe, &t);
	} else if (t.left > 0) {
		t.position = f->at.position;
		if (f->node->mode & SPECIAL)
			transfer_device(f->node, &t);
		else
			transfer_contents(f->node, &t);
		f->at.position = t.position;
	}
	self.progress = self.arg[1] - t.left;
	if (current->state == RUNNABLE)
		self.reg[0] = self.progress;
}

void sys_read(void)
{
	read_or_write(FOR_READING);
}

void sys_write(void)
{
	read_or_write(FOR_WRITING);
}

/* From the start, the present position or the end; 3 to 5 are the same in blocks. */
void sys_seek(void)
{
	struct file *f = file_argument();
	int how = self.arg[1];
	long offset = how == 0 || how == 3 ? (long)self.arg[0] : (long)(int)self.arg[0];

	if (f == NULL || (f->node == NULL && !fail(ESPIPE)))
		return;
	if (how > 2) {
		offset <<= 9;
		how -= 3;
	}
	if (how == 1)
		offset += f->at.position;
	else if (how != 0)
		offset += size_of(f->node);
	f->at.position = offset;
}

void sys_fstat(void)
{
	struct file *f = file_argument();
	struct inode pipe;

	if (f == NULL)
		return;
	if (f->node == NULL)
		describe_pipe(f->at.pipe, &pipe);
	give(f->node != NULL ? f->node : &pipe, self.arg[0], STAT_BYTES);
}
