/ lmul(a, b): the low 32 bits of a product of longs, signed or not.
/ mul takes a low word with its top bit set as 65536 too small, and the
/ high word beside it makes up for that.

.globl	lmul
lmul:	mov	2(sp),r1
	tst	4(sp)
	bpl	1f
	inc	r1
1:	mul	10(sp),r1
	mov	r1,2(sp)
	mov	6(sp),r1
	tst	10(sp)
	bpl	1f
	inc	r1
1:	mul	4(sp),r1
	add	r1,2(sp)
	mov	4(sp),r0
	mul	10(sp),r0
	add	2(sp),r0
	rts	pc
