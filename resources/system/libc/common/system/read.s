/ int read(int fd, void *buffer, size_t count)

.globl	_read, request, failed

indir = 0

_read:
	mov	$sys+read,request
	mov	2(sp),r0
	mov	4(sp),request+2
	mov	6(sp),request+4
	sys	indir; request
	bes	1f
	rts	pc
1:	jmp	failed
