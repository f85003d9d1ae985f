/ V6's buffered output for programs in assembler. The word after the call is the buffer.
/	jsr r5,fcreat; buffer	creates the file that r0 names; the carry is set on failure
/	jsr r5,putc; buffer	the byte in r0, and putw the word
/	jsr r5,flush; buffer

.globl	fcreat, putc, putw, flush, _fcreat, _putc, _putw, ___drain

fcreat:
	mov	r1,-(sp)
	mov	$_fcreat,r1
	jsr	pc,call
	mov	(sp)+,r1
	cmp	$-2,r0		/ only -1 is higher
	rts	r5

putc:
	mov	r1,-(sp)
	mov	$_putc,r1
	br	1f

putw:
	mov	r1,-(sp)
	mov	$_putw,r1
1:	jsr	pc,call
	mov	(sp)+,r1
	rts	r5

flush:
	mov	r0,-(sp)
	mov	r1,-(sp)
	mov	(r5)+,-(sp)
	jsr	pc,___drain
	tst	(sp)+
	mov	(sp)+,r1
	mov	(sp)+,r0
	rts	r5

/ Calls the C function in r1 with r0 and the buffer.
call:
	mov	(r5)+,-(sp)
	mov	r0,-(sp)
	jsr	pc,(r1)
	cmp	(sp)+,(sp)+
	rts	pc
