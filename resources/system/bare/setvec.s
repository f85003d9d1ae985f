/ setvec(vector, handler, priority): makes a C function an interrupt handler.
/ Each vector below 400 has three words in `stubs': jsr r0,*$enter; handler.

	.globl	_setvec

_setvec:
	mov	2(sp),r0
	bic	$!374,r0
	mov	r0,r1
	asr	r1
	add	r0,r1
	add	$stubs,r1
	mov	$4037,(r1)
	mov	$enter,2(r1)
	mov	4(sp),4(r1)
	mov	r1,(r0)+
	mov	6(sp),r1
	swab	r1
	asr	r1; asr r1; asr r1
	bic	$!340,r1
	mov	r1,(r0)
	rts	pc

/ C keeps r2 to r5 itself.
enter:	mov	r1,-(sp)
	jsr	pc,*(r0)+
	mov	(sp)+,r1
	mov	(sp)+,r0
	rti

	.bss
stubs:	.=.+[64.*6]
