/ Unsigned numbers of four words, the most significant first. C cannot reach the carry.

.globl	_wshift, _wadd, _wsub, _wmul, _wdiv, cret

/ (n, places): to the left, or to the right if places is negative.
_wshift:
	jsr	r5,enter
	mov	6(r5),r4
	beq	leave
	bmi	2f
1:	asl	r3
	rol	r2
	rol	r1
	rol	r0
	sob	r4,1b
	br	leave
2:	neg	r4
1:	clc
	ror	r0
	ror	r1
	ror	r2
	ror	r3
	sob	r4,1b
	br	leave

/ (n, addend)
_wadd:	jsr	r5,enter
	jsr	pc,plus
	br	leave

/ (n, subtrahend)
_wsub:	jsr	r5,enter
	jsr	pc,minus
	br	leave

/ (n, multiplier): keeps what lies above the product's low 59 bits. Each has at most 59.
_wmul:	jsr	r5,enter
	jsr	pc,park
	mov	$59.,-(sp)
1:	asr	parked
	ror	parked+2
	ror	parked+4
	ror	parked+6
	bcc	2f
	jsr	pc,plus
2:	asr	r0
	ror	r1
	ror	r2
	ror	r3
	dec	(sp)
	bne	1b
	br	leave

/ (n, divisor): n becomes n * 2^59 / divisor. Each has exactly 59 bits.
_wdiv:	jsr	r5,enter
	mov	$parked,r4
	clr	(r4)+
	clr	(r4)+
	clr	(r4)+
	clr	(r4)
	mov	6(r5),r4
	mov	$60.,-(sp)
1:	jsr	pc,minus
	tst	r0
	sec
	bpl	2f
	jsr	pc,plus
	clc
2:	rol	parked+6
	rol	parked+4
	rol	parked+2
	rol	parked
	asl	r3
	rol	r2
	rol	r1
	rol	r0
	dec	(sp)
	bne	1b
	mov	parked,r0
	mov	parked+2,r1
	mov	parked+4,r2
	mov	parked+6,r3

/ Stores r0 to r3 in the first argument, and returns.
leave:	mov	4(r5),r4
	mov	r0,(r4)+
	mov	r1,(r4)+
	mov	r2,(r4)+
	mov	r3,(r4)
	jmp	cret

/ As csv, and then r0 to r3 hold the first argument's number, and r4 the second argument.
enter:	mov	r5,r0
	mov	sp,r5
	mov	r4,-(sp)
	mov	r3,-(sp)
	mov	r2,-(sp)
	mov	r0,-(sp)
	mov	4(r5),r4
	mov	(r4)+,r0
	mov	(r4)+,r1
	mov	(r4)+,r2
	mov	(r4),r3
	mov	6(r5),r4
	rts	pc

/ Moves r0 to r3 aside, and clears them.
park:	mov	r0,parked
	mov	r1,parked+2
	mov	r2,parked+4
	mov	r3,parked+6
	clr	r0
	clr	r1
	clr	r2
	clr	r3
	rts	pc

/ These two add or subtract the number at r4.
plus:	add	6(r4),r3
	adc	r2
	adc	r1
	adc	r0
	add	4(r4),r2
	adc	r1
	adc	r0
	add	2(r4),r1
	adc	r0
	add	(r4),r0
	rts	pc

minus:	sub	6(r4),r3
	sbc	r2
	sbc	r1
	sbc	r0
	sub	4(r4),r2
	sbc	r1
	sbc	r0
	sub	2(r4),r1
	sbc	r0
	sub	(r4),r0
	rts	pc

.bss
parked:	.=.+10
