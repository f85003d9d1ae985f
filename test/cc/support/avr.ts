/** avr-gcc under simavr: another C compiler with a 16-bit `int`, as a judge. */
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);
const CHIP = "atmega1284p";

/** Sleeping with interrupts off ends the simulation. */
const HARNESS = String.raw`
#include <avr/io.h>
static void put(char c) { while (!(UCSR0A & 1 << UDRE0)) continue; UDR0 = c; }
static unsigned long seen;
void out(unsigned long value) { seen = (seen << 5 | seen >> 27) + value + 1; }
int main(void)
{
	int shift;
	UCSR0B = 1 << TXEN0;
	program();
	put('=');
	for (shift = 28; shift >= 0; shift -= 4) put("0123456789abcdef"[seen >> shift & 15]);
	put('\n');
	__asm__("cli\n\tsleep");
	return 0;
}
`;

/** The checksum of what a random program reports. */
export async function checksumOnAvr(source: string) {
  const folder = mkdtempSync(join(tmpdir(), "sixth-avr-"));
  try {
    writeFileSync(join(folder, "p.c"), source + HARNESS);
    const flags = [`-mmcu=${CHIP}`, "-std=c89", "-fsigned-char", "-fwrapv", "-w", "-pipe"];
    await run("avr-gcc", [...flags, "-o", "p.elf", "p.c"], { cwd: folder });
    const simulated = ["-m", CHIP, "-f", "16000000", "p.elf"];
    const { stdout, stderr } = await run("simavr", simulated, { cwd: folder, timeout: 60_000 });
    return /=([0-9a-f]{8})/.exec(stdout + stderr)?.[1];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
