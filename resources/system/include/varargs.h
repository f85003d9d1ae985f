/* Variable arguments as they were written before <stdarg.h>. */
#ifndef _VARARGS_H
#define _VARARGS_H

typedef char *va_list;

#define va_dcl int va_alist;
#define va_start(ap) ((ap) = (char *)&va_alist)
#define va_arg(ap, type) (((type *)((ap) += sizeof(type)))[-1])
#define va_end(ap)

#endif
