/ udiv(a, b): unsigned division. The quotient is in r0 and the remainder in r1.
/ div is signed, so it serves only when neither b nor the quotient looks negative.

.globl	udiv
udiv:	clr	r0
	mov	2(sp),r1
	cmp	4(sp),$1
	beq	2f
	tst	4(sp)
	bmi	1f
	div	4(sp),r0
	rts	pc
1:	cmp	r1,4(sp)	/ so large a divisor goes once at most
	blo	1f
	sub	4(sp),r1
	inc	r0
1:	rts	pc
2:	mov	r1,r0
	clr	r1
	rts	pc
