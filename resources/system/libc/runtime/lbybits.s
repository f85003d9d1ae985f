/ What ldivide does, a bit at a time: for any divisor, on any model.

.globl	lbybits
lbybits:
	mov	r3,-(sp)
	mov	r2,-(sp)
	clr	r2
	clr	r3
	mov	$32.,r4
1:	asl	r1
	rol	r0
	rol	r3
	rol	r2
	bcs	2f
	cmp	r2,(sp)
	bhi	2f
	blo	3f
	cmp	r3,2(sp)
	blo	3f
2:	sub	(sp),r2
	sub	2(sp),r3
	sbc	r2
	inc	r1
3:	dec	r4
	bne	1b
	add	$4,sp
	rts	pc
