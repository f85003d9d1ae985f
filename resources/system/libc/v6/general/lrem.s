/ int lrem(int high, int low, int divisor)

.globl	_lrem
.comm	_ldivr,2

_lrem:
	mov	2(sp),r0
	mov	4(sp),r1
	div	6(sp),r0
	mov	r1,r0
	rts	pc
