/ Does ldivide on the magnitudes of the two longs that are the caller's arguments.

.globl	lsigned, ldivide
lsigned:
	mov	6(r5),r1
	mov	4(r5),r0
	bpl	1f
	neg	r0
	neg	r1
	sbc	r0
1:	mov	12(r5),r3
	mov	10(r5),r2
	bpl	1f
	neg	r2
	neg	r3
	sbc	r2
1:	jmp	ldivide
