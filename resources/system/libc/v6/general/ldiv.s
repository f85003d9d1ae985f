/ int ldiv(int high, int low, int divisor): the divide instruction, overflow and all.

.globl	_ldiv
.comm	_ldivr,2

_ldiv:
	mov	2(sp),r0
	mov	4(sp),r1
	div	6(sp),r0
	mov	r1,_ldivr
	rts	pc
