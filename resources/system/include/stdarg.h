/* Variable arguments. They lie in order on the stack, each in whole words. */
#ifndef _STDARG_H
#define _STDARG_H

typedef char *va_list;

#define _VA_SIZE(x) ((sizeof(x) + 1) & ~1)

#define va_start(ap, last) ((ap) = (char *)&(last) + _VA_SIZE(last))
#define va_arg(ap, type) (*(type *)(((ap) += _VA_SIZE(type)) - _VA_SIZE(type)))
#ifdef __STDC__
#define va_end(ap) ((void)0)
#else
#define va_end(ap)
#endif

#endif
