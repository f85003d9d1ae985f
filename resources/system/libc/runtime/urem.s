/ urem(a, b): the remainder of unsigned division.

.globl	urem, udiv
urem:	mov	4(sp),-(sp)
	mov	4(sp),-(sp)
	jsr	pc,udiv
	add	$4,sp
	mov	r1,r0
	rts	pc
