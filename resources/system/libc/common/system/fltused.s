/ An object that uses floating point names this. A program with any such object is
/ linked with libfloat.a, and any other with libnofloat.a, which is far smaller.

.globl	fltused

fltused = 0
