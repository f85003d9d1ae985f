/* The entries of /etc/group. */
#ifndef _GRP_H
#define _GRP_H

struct group {
	char *gr_name;
	char *gr_passwd;
	int gr_gid;
	char **gr_mem;
};

#ifdef __STDC__
struct group *getgrent(void);
struct group *getgrnam(const char *name);
struct group *getgrgid(int gid);
void setgrent(void);
void endgrent(void);
#else
struct group *getgrent(), *getgrnam(), *getgrgid();
#endif

#endif
