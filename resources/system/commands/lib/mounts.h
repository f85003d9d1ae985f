/* /etc/mtab, which records what mount has mounted. */
#ifndef MOUNTS_H
#define MOUNTS_H

#define MOST_MOUNTS 16

extern struct mounted {
	char directory[32];
	char device[32];	/* without its /dev/ */
} mounts[MOST_MOUNTS];

/* Gives how many there are. Those that a reboot has undone are left out. */
int read_mounts(void);
void write_mounts(int count);

/* The nth directory where a pack may be mounted, from "/" on, and then a null pointer. */
const char *mount_point(int n);

/* The name of the disk that holds a file, or a null pointer. */
const char *disk_of(const char *path);

#endif
