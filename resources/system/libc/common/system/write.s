/ int write(int fd, const void *buffer, size_t count)

.globl	_write, ___write

_write:
	jmp	___write
