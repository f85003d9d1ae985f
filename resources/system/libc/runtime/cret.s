/ The epilogue of a C function, reached by "jmp cret".
/ It keeps both r0 and r1, so that a long comes back whole.

.globl	cret
cret:	mov	-2(r5),r4
	mov	-4(r5),r3
	mov	-6(r5),r2
	mov	r5,sp
	mov	(sp)+,r5
	rts	pc
