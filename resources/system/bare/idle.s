/ idle(lights): waits for an interrupt. Most panels show r0 meanwhile.

	.globl	_idle

_idle:	mov	2(sp),r0
	wait
	rts	pc
