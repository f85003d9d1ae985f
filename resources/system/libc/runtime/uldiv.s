/ uldiv(a, b): the quotient of unsigned longs.

.globl	uldiv, ldivide, csv, cret
uldiv:	jsr	r5,csv
	mov	4(r5),r0
	mov	6(r5),r1
	mov	10(r5),r2
	mov	12(r5),r3
	jsr	pc,ldivide
	jmp	cret
