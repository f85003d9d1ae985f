/ lmul(a, b): the low 32 bits of a product of longs, by shifting and adding.

.globl	lmul
lmul:	clr	r0
	clr	r1
1:	clc
	ror	6(sp)
	ror	10(sp)
	bcc	2f
	add	2(sp),r0
	add	4(sp),r1
	adc	r0
2:	asl	4(sp)
	rol	2(sp)
	tst	10(sp)
	bne	1b
	tst	6(sp)
	bne	1b
	rts	pc
