/ The boot block's driver for an RL01 or RL02.

RLCS	= 174400
RLBA	= 174402
RLDA	= 174404
RLMP	= 174406

/ The controller still has the drive that the bootstrap read.
start:	movb	*$RLCS+1,r0
	bic	$!3,r0
	movb	r0,drive+1
	movb	r0,device
	rts	pc

/ Reads block r0 to address r1. Keeps r4 and r5.
fetch:	mov	r1,*$RLBA
	mov	r0,r3
	clr	r2
	div	$24,r2		/ the track, and the block in it
	mov	$10,r0		/ read a header, to learn the cylinder
	jsr	pc,order
	mov	*$RLMP,r1
	bic	$177,r1
	ash	$6,r2
	mov	r2,r0
	bic	$177,r0
	sub	r0,r1
	bcc	1f
	neg	r1
	bis	$4,r1		/ inwards
1:	bit	$100,r2
	beq	1f
	bis	$20,r1		/ the lower head
1:	inc	r1
	mov	r1,*$RLDA
	mov	$6,r0		/ seek
	jsr	pc,order
	asl	r3
	bis	r3,r2
	mov	r2,*$RLDA
	mov	$-400,*$RLMP
	mov	$14,r0		/ read

/ Gives the command in r0, and waits for the controller and the drive.
order:	bis	drive,r0
	mov	r0,*$RLCS
1:	mov	*$RLCS,r0
	bmi	2f
	com	r0
	bit	$201,r0
	bne	1b
	rts	pc
2:	jmp	broken

drive:	0
device:	400
