/ With no div, every long division goes a bit at a time.

.globl	ldivide, lbybits
ldivide:
	jmp	lbybits
