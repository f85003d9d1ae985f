/* The names of instructions, as od -a gives them. */
#include <stddef.h>
#include "od.h"

/* Each row's name holds up to the next row's word. */
static const struct {
	unsigned from;
	const char *name;
} opcodes[] = {
	{ 0000000, "halt" }, { 0000001, "wait" }, { 0000002, "rti" },  { 0000003, "bpt" },
	{ 0000004, "iot" },  { 0000005, "rset" }, { 0000006, "rtt" },  { 0000007, NULL },
	{ 0000100, "jmp" },  { 0000200, "rts" },  { 0000210, NULL },   { 0000230, "spl" },
	{ 0000240, "flag" }, { 0000300, "swab" }, { 0000400, "br" },   { 0001000, "bne" },
	{ 0001400, "beq" },  { 0002000, "bge" },  { 0002400, "blt" },  { 0003000, "bgt" },
	{ 0003400, "ble" },  { 0004000, "jsr" },  { 0005000, "clr" },  { 0005100, "com" },
	{ 0005200, "inc" },  { 0005300, "dec" },  { 0005400, "neg" },  { 0005500, "adc" },
	{ 0005600, "sbc" },  { 0005700, "tst" },  { 0006000, "ror" },  { 0006100, "rol" },
	{ 0006200, "asr" },  { 0006300, "asl" },  { 0006400, "mark" }, { 0006500, "mfpi" },
	{ 0006600, "mtpi" }, { 0006700, "sxt" },  { 0007000, NULL },   { 0010000, "mov" },
	{ 0020000, "cmp" },  { 0030000, "bit" },  { 0040000, "bic" },  { 0050000, "bis" },
	{ 0060000, "add" },  { 0070000, "mul" },  { 0071000, "div" },  { 0072000, "ash" },
	{ 0073000, "ashc" }, { 0074000, "xor" },  { 0075000, NULL },   { 0077000, "sob" },
	{ 0100000, "bpl" },  { 0100400, "bmi" },  { 0101000, "bhi" },  { 0101400, "blos" },
	{ 0102000, "bvc" },  { 0102400, "bvs" },  { 0103000, "bhis" }, { 0103400, "blo" },
	{ 0104000, "emt" },  { 0104400, "sys" },  { 0105000, "clrb" }, { 0105100, "comb" },
	{ 0105200, "incb" }, { 0105300, "decb" }, { 0105400, "negb" }, { 0105500, "adcb" },
	{ 0105600, "sbcb" }, { 0105700, "tstb" }, { 0106000, "rorb" }, { 0106100, "rolb" },
	{ 0106200, "asrb" }, { 0106300, "aslb" }, { 0106400, NULL },   { 0106500, "mfpd" },
	{ 0106600, "mtpd" }, { 0106700, NULL },   { 0110000, "movb" }, { 0120000, "cmpb" },
	{ 0130000, "bitb" }, { 0140000, "bicb" }, { 0150000, "bisb" }, { 0160000, "sub" },
	{ 0170000, NULL }
};

const char *opcode_name(unsigned word)
{
	int row = sizeof opcodes / sizeof *opcodes - 1;

	while (opcodes[row].from > word)
		row--;
	return opcodes[row].name != NULL ? opcodes[row].name : "???";
}
