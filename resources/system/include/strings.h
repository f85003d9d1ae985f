/* <string.h>, with the string functions of the Seventh Edition and Berkeley. */
#ifndef _BSD_STRINGS_H
#define _BSD_STRINGS_H

#include <string.h>

#ifdef __STDC__
char *index(const char *text, int c);
char *rindex(const char *text, int c);
char *strdup(const char *text);
int strcasecmp(const char *left, const char *right);
int strncasecmp(const char *left, const char *right, size_t limit);
int bcmp(const void *left, const void *right, size_t size);
void bcopy(const void *from, void *to, size_t size);
void bzero(void *block, size_t size);
#else
char *index(), *rindex();
#endif

#endif
