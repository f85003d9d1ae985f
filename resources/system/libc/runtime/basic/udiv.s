/ udiv(a, b): unsigned division, a bit at a time.
/ The quotient is in r0 and the remainder in r1.

.globl	udiv
udiv:	mov	2(sp),r0
	clr	r1
	mov	$16.,-(sp)
1:	asl	r0
	rol	r1
	bcs	2f
	cmp	r1,6(sp)
	blo	3f
2:	sub	6(sp),r1
	inc	r0
3:	dec	(sp)
	bne	1b
	tst	(sp)+
	rts	pc
