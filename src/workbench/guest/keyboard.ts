/** Keys and pastes on their way to the console, spelt and paced for the guest's terminal driver. */
import type { TerminalState } from "../../debugger/systems/adapter.ts";
import type { Machine } from "../../machine/machine.ts";
import type { KeySet } from "./types.ts";

const code = (character: string): number => character.charCodeAt(0);

const CONTROL_C = 0o3;
const END_OF_FILE = 0o4;
const BACKSPACE = 0o10;
const NEWLINE = 0o12;
const RETURN = 0o15;
const CONTROL_U = 0o25;
const QUIT = 0o34;
const BACKSLASH = 0o134;
const DELETE = 0o177;

/** The erase and kill characters that a program's terminal starts with. */
export const editingKeys: Record<KeySet, [erase: number, kill: number]> = {
  modern: [BACKSPACE, CONTROL_U],
  period: [code("#"), code("@")],
};

/** The most that is sent at once. Two of them fit in what V6 will hold. */
const PIECE = 120;

/** What must be typed for a character to arrive as itself. */
function literal(byte: number, { erase, kill, upperCase }: TerminalState): number[] {
  const isCapital = upperCase && byte >= code("A") && byte <= code("Z");
  return byte === erase || byte === kill || isCapital ? [BACKSLASH, byte] : [byte];
}

function modernKey(byte: number, terminal: TerminalState): number[] {
  if (byte === DELETE || byte === BACKSPACE) return [terminal.erase];
  if (byte === CONTROL_U) return [terminal.kill];
  if (byte === CONTROL_C) return [DELETE];
  return byte === terminal.erase || byte === terminal.kill ? [BACKSLASH, byte] : [byte];
}

interface Stroke {
  bytes: Uint8Array;
  pasted: boolean;
}

export class Keyboard {
  /** While a program is being started, what is typed would be thrown away, so it waits. */
  held = false;
  private queue: Stroke[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly terminal: () => TerminalState | undefined,
    public keys: KeySet,
  ) {}

  get isEmpty(): boolean {
    return this.queue.length === 0 && this.machine.typedAhead("console") === 0;
  }

  /** An interrupt or a quit overtakes what is left of a paste, and cancels it. */
  type(bytes: Uint8Array): void {
    const interrupt = this.keys === "modern" ? CONTROL_C : DELETE;
    if (bytes.includes(interrupt) || bytes.includes(QUIT)) this.queue = [];
    if (bytes.length > PIECE) this.paste(bytes);
    else this.queue.push({ bytes: bytes.slice(), pasted: false });
  }

  paste(bytes: Uint8Array): void {
    const text = bytes.filter((byte, at) => byte !== NEWLINE || bytes[at - 1] !== RETURN);
    if (text.length > 0) this.queue.push({ bytes: text, pasted: true });
  }

  /** Sends whatever the guest can take now, and says whether there was any. */
  feed(): boolean {
    if (this.held || this.queue.length === 0) return false;
    const terminal = this.terminal();
    const stroke = this.queue[0];
    const keys = stroke.pasted ? this.piece(stroke, terminal) : this.keysOf(stroke, terminal);
    if (stroke.bytes.length === 0) this.queue.shift();
    if (keys.length === 0) return false;
    this.machine.input({ kind: "type", line: "console", bytes: Uint8Array.from(keys) });
    if (!stroke.pasted) this.feed();
    return true;
  }

  private keysOf(stroke: Stroke, terminal: TerminalState | undefined): number[] {
    const keys = [...stroke.bytes];
    stroke.bytes = new Uint8Array(0);
    if (!terminal || terminal.raw || this.keys === "period") return keys;
    return keys.flatMap((byte) => modernKey(byte, terminal));
  }

  /** The next line, once the last has been read. An end-of-file key hands over part of a long one. */
  private piece(stroke: Stroke, terminal: TerminalState | undefined): number[] {
    if (this.machine.typedAhead("console") > 0) return [];
    if (terminal && (!terminal.reading || terminal.waiting > terminal.capacity - PIECE - 4)) {
      return [];
    }
    const cooked = terminal?.raw === false ? terminal : undefined;
    const keys: number[] = [];
    let taken = 0;
    let last = 0;
    const isFull = (): boolean => keys.length >= (last === BACKSLASH ? PIECE : PIECE - 16);
    while (taken < stroke.bytes.length && last !== NEWLINE && last !== RETURN && !isFull()) {
      last = stroke.bytes[taken++];
      keys.push(...(cooked ? literal(last, cooked) : [last]));
    }
    stroke.bytes = stroke.bytes.subarray(taken);
    const splitsLine = stroke.bytes.length > 0 && last !== NEWLINE && last !== RETURN;
    return cooked && splitsLine ? [...keys, END_OF_FILE] : keys;
  }
}
