/ ulrem(a, b): the remainder of unsigned longs.

.globl	ulrem, ldivide, csv, cret
ulrem:	jsr	r5,csv
	mov	4(r5),r0
	mov	6(r5),r1
	mov	10(r5),r2
	mov	12(r5),r3
	jsr	pc,ldivide
	mov	r2,r0
	mov	r3,r1
	jmp	cret
