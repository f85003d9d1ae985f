/** A guest's output, gathered so that its listener is called once for a run of bytes. */
import type { OutputStream } from "./types.ts";

const CAPACITY = 16_384;
const DELETE = 0o177;

export class Printer {
  private readonly buffer = new Uint8Array(CAPACITY);
  private length = 0;
  private stream: OutputStream = "console";

  constructor(
    private readonly deliver: (bytes: Uint8Array, stream: OutputStream) => void,
    public eightBit: boolean,
  ) {}

  /** Unless all eight bits are wanted, parity goes, and so do the NULs and DELs of padding. */
  console(byte: number): void {
    const character = this.eightBit ? byte : byte & DELETE;
    if (!this.eightBit && (character === 0 || character === DELETE)) return;
    this.makeRoom(1, "console");
    this.buffer[this.length++] = character;
  }

  write(bytes: Uint8Array, stream: OutputStream): void {
    this.makeRoom(bytes.length, stream);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  flush(): void {
    if (this.length === 0) return;
    const bytes = this.buffer.slice(0, this.length);
    this.length = 0;
    this.deliver(bytes, this.stream);
  }

  private makeRoom(bytes: number, stream: OutputStream): void {
    if (stream !== this.stream || this.length + bytes > CAPACITY) this.flush();
    this.stream = stream;
  }
}
