/ irem(a, b): the remainder of signed division.

.globl	irem, idiv
irem:	mov	4(sp),-(sp)
	mov	4(sp),-(sp)
	jsr	pc,idiv
	add	$4,sp
	mov	r1,r0
	rts	pc
