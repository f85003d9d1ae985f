/ Divides r0:r1 by r2:r3, unsigned. The quotient replaces the first and the
/ remainder the second; r4 is lost. Two divs do for a divisor of 15 bits.

.globl	ldivide, lbybits
ldivide:
	tst	r2
	bne	2f
	cmp	r3,$1
	beq	2f
	tst	r3
	bmi	2f
	mov	r1,r4
	mov	r0,r1
	clr	r0
	div	r3,r0
	mov	r0,-(sp)	/ the quotient's high word
	mov	r1,r0
	mov	r4,r1
	ashc	$-1,r0		/ halved, or the quotient might need 16 bits
	div	r3,r0
	ror	r4
	rol	r1
	asl	r0
	cmp	r1,r3
	blo	1f
	sub	r3,r1
	inc	r0
1:	mov	r1,r3
	mov	r0,r1
	mov	(sp)+,r0
	rts	pc
2:	jmp	lbybits
