/* Common definitions. */
#ifndef _STDDEF_H
#define _STDDEF_H

#include <sys/defs.h>

typedef int ptrdiff_t;

#ifndef _WCHAR_T
#define _WCHAR_T
typedef int wchar_t;
#endif

#define offsetof(type, member) ((size_t)&((type *)0)->member)

#endif
