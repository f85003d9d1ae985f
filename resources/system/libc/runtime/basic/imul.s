/ imul(a, b): the low 16 bits of a product, by shifting and adding.

.globl	imul
imul:	clr	r0
	mov	2(sp),r1
1:	clc
	ror	r1
	bcc	2f
	add	4(sp),r0
2:	asl	4(sp)
	tst	r1
	bne	1b
	rts	pc
