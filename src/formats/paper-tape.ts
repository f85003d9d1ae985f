/**
 * DEC's absolute-loader format. A block is 1, 0, a byte count that includes the six header bytes,
 * a load address, the data, and a byte that makes the sum zero. A block with no data ends the
 * tape: an even address there starts the program, and an odd one halts the loader.
 */
import { UserError } from "./user-error.ts";
import { concatBytes, getWord, setWord } from "./words.ts";

export interface TapeBlock {
  address: number;
  bytes: Uint8Array;
}

export interface PaperTape {
  blocks: TapeBlock[];
  /** Absent when the tape does not start itself. */
  start?: number;
}

const BLOCK_HEADER = 6;
const BLOCK_DATA = 128;
const LEADER = new Uint8Array(32);

function sum(bytes: Uint8Array): number {
  return bytes.reduce((total, byte) => total + byte, 0) & 0o377;
}

export function readPaperTape(tape: Uint8Array, path = "the tape"): PaperTape {
  const blocks: TapeBlock[] = [];
  // Like DEC's loader, pass over anything between blocks.
  for (let at = tape.indexOf(1); at >= 0; at = tape.indexOf(1, at)) {
    if (tape[at + 1] !== 0) {
      at++;
      continue;
    }
    const count = getWord(tape, at + 2);
    const address = getWord(tape, at + 4);
    const damaged = (cause: string): UserError =>
      new UserError(
        `${path} is not a whole absolute-loader tape: the block at byte ${at} ${cause}`,
      );
    if (count < BLOCK_HEADER) throw damaged("has an impossible length");
    if (at + count > tape.length) throw damaged("is cut short");
    if (count === BLOCK_HEADER) return { blocks, start: address & 1 ? undefined : address };
    if (sum(tape.subarray(at, at + count + 1)) !== 0) throw damaged("fails its checksum");
    blocks.push({ address, bytes: tape.subarray(at + BLOCK_HEADER, at + count) });
    at += count + 1;
  }
  if (blocks.length === 0) throw new UserError(`${path} is not an absolute-loader tape`);
  return { blocks };
}

function punchBlock(address: number, bytes: Uint8Array): Uint8Array {
  const block = new Uint8Array(BLOCK_HEADER + bytes.length + 1);
  setWord(block, 0, 1);
  setWord(block, 2, BLOCK_HEADER + bytes.length);
  setWord(block, 4, address);
  block.set(bytes, BLOCK_HEADER);
  block[block.length - 1] = -sum(block);
  return block;
}

export function writePaperTape({ blocks, start }: PaperTape): Uint8Array {
  const punched: Uint8Array[] = [LEADER];
  for (const { address, bytes } of blocks) {
    for (let at = 0; at < bytes.length; at += BLOCK_DATA) {
      punched.push(punchBlock(address + at, bytes.subarray(at, at + BLOCK_DATA)));
    }
  }
  return concatBytes([...punched, punchBlock(start ?? 1, new Uint8Array()), LEADER]);
}
