/ reset() returns from the last call of setexit again. Its argument is the value.

.globl	_reset
.comm	exitpnt,12.		/ r2, r3, r4, r5, sp and pc

_reset:
	mov	2(sp),r0
	mov	$exitpnt,r1
	mov	(r1)+,r2
	mov	(r1)+,r3
	mov	(r1)+,r4
	mov	(r1)+,r5
	mov	(r1)+,sp
	mov	(r1),(sp)
	rts	pc
