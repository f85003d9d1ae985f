/ spl(priority): sets the processor's priority, and gives the old one.

	.globl	_spl

_spl:	mov	*$177776,r0
	asl	r0; asl r0; asl r0
	swab	r0
	bic	$!7,r0
	mov	(sp)+,r1
	mov	(sp),-(sp)
	swab	(sp)
	asr	(sp); asr (sp); asr (sp)
	bic	$!340,(sp)
	mov	r1,-(sp)
	rti
