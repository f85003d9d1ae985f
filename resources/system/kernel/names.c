/* The system calls that take a file by name and do not open it. */
#include "calls.h"
#include "files.h"
#include "memory.h"

#define MAX_LINKS 127

/* Looks up a name that must not be there yet. */
static int look_up_new(int argument, struct lookup *found)
{
	if (!look_up(path_argument(argument), found))
		return 0;
	return found->node == NULL || fail(found->parent != NULL ? EEXIST : ENOENT);
}

void sys_link(void)
{
	struct inode *node = find(path_argument(0));
	struct lookup found;

	if (node == NULL)
		return;
	if (node->links >= MAX_LINKS) {
		fail(EMLINK);
	} else if (kind_of(node) != DIRECTORY || is_superuser()) {
		if (look_up_new(1, &found) && permitted(found.parent, MAY_WRITE)
		    && (found.parent->volume == node->volume || fail(EXDEV))
		    && set_entry(&found, node->number)) {
			node->links++;
			touch(node);
		}
		end_lookup(&found);
	}
	release_inode(node);
}

void sys_unlink(void)
{
	struct lookup found;

	if (look_up(path_argument(0), &found)
	    && ((found.node != NULL && found.parent != NULL) || fail(ENOENT))
	    && permitted(found.parent, MAY_WRITE)
	    && (kind_of(found.node) != DIRECTORY || is_superuser())
	    && (found.node->volume == found.parent->volume || fail(EBUSY))
	    && set_entry(&found, 0)) {
		if (found.node->links > 0)
			found.node->links--;
		touch(found.node);
	}
	end_lookup(&found);
}

/* Only a device takes the address: in any other file it would claim somebody's block. */
void sys_mknod(void)
{
	struct lookup found;

	if (!is_superuser())
		return;
	if (look_up_new(0, &found) && create_at(&found, self.arg[1]) != NULL && self.arg[1] & SPECIAL)
		found.node->block[0] = self.arg[2];
	end_lookup(&found);
}

void sys_chdir(void)
{
	struct inode *node = find(path_argument(0)), *old = self.directory;

	if (node != NULL && (kind_of(node) == DIRECTORY || fail(ENOTDIR))
	    && permitted(node, MAY_EXECUTE)) {
		self.directory = node;
		node = old;
	}
	release_inode(node);
}

void sys_stat(void)
{
	struct inode *node = find(path_argument(0));

	if (node != NULL)
		give(node, self.arg[1], STAT_BYTES);
	release_inode(node);
}

static int is_changeable(struct inode *node)
{
	return node != NULL && (node->uid == current->uid || is_superuser())
		&& (!node->volume->read_only || fail(EROFS));
}

void sys_chmod(void)
{
	struct inode *node = find(path_argument(0));
	unsigned mode = self.arg[1] & (current->uid == 0 ? PERMISSIONS : PERMISSIONS & ~STICKY);

	if (is_changeable(node)) {
		node->mode = (node->mode & ~PERMISSIONS) | mode;
		touch(node);
	}
	release_inode(node);
}

void sys_chown(void)
{
	struct inode *node;

	if (!is_superuser())
		return;
	node = find(path_argument(0));
	if (is_changeable(node)) {
		node->uid = self.arg[1];
		node->gid = self.arg[1] >> 8;
		touch(node);
	}
	release_inode(node);
}
