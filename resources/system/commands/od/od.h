/* opcodes.c */
const char *opcode_name(unsigned word);
