/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Runs at every reset: tells the host, waits until that has filled the RAM, and
 * starts the kernel. qemu/memory.py has the same addresses, and says why.
 */

#define TREE		0x40000000
#define KERNEL		0x40200000
#define KERNEL_COPY	0x44000000
/* In the kernel's header */
#define IMAGE_SIZE	16

/* No request of the agent's starts with this */
#define START		0xff

#define SYS_OPEN	0x01
#define SYS_WRITE	0x05
#define SYS_READ	0x06
#define SYS_EXIT	0x18

.macro semihost operation, arguments
	mov	x0, #\operation
	adr	x1, \arguments
	hlt	#0xf000
.endm

	.global	_start
_start:
	/*
	 * The CPU is idle for a moment before a reset. If QEMU looks just then, it skips to its
	 * next timer, which can be at the end of time. The host then needs a new QEMU.
	 */
	mrs	x0, cntvct_el0
	lsr	x0, x0, #56
	cbnz	x0, give_up

	semihost SYS_OPEN, open_output
	adr	x1, write
	str	x0, [x1]
	semihost SYS_OPEN, open_input
	adr	x1, read
	str	x0, [x1]

	semihost SYS_WRITE, write
wait:	semihost SYS_READ, read
	cbnz	x0, give_up
	ldr	w0, byte
	cmp	w0, #START
	b.ne	wait

	/* Any store, even of the same value, makes QEMU forget its translation of that code */
	ldr	x0, =KERNEL_COPY
	ldr	x1, =KERNEL
	ldr	x2, [x0, #IMAGE_SIZE]
	add	x2, x2, x0
compare:
	ldp	x3, x4, [x0], #16
	ldp	x5, x6, [x1], #16
	cmp	x3, x5
	ccmp	x4, x6, #0, eq
	b.eq	same
	stp	x3, x4, [x1, #-16]
same:	cmp	x0, x2
	b.lo	compare

	ldr	x0, =TREE
	mov	x1, xzr
	mov	x2, xzr
	mov	x3, xzr
	ldr	x4, =KERNEL
	br	x4

give_up:
	semihost SYS_EXIT, exit

	.ltorg
	.balign	8
open_input:	.quad	console, 0, 3
open_output:	.quad	console, 4, 3
read:		.quad	0, byte, 1
write:		.quad	0, answer, 8
/* ADP_Stopped_ApplicationExit */
exit:		.quad	0x20026, 0
/* As the agent's, with a status that it never gives */
answer:		.word	-1, 0
byte:		.word	0
console:	.asciz	":tt"
	/* A reset then restores the whole page */
	.balign	4096
