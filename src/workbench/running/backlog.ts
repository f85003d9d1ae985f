import { concatBytes } from "../../formats/words.ts";

/** The last so many bytes of a terminal's output. */
export class Backlog {
  private chunks: Uint8Array[] = [];
  private length = 0;

  constructor(private readonly limit: number) {}

  add(bytes: Uint8Array): void {
    this.chunks.push(bytes);
    this.length += bytes.length;
    if (this.length > 2 * this.limit || this.chunks.length > 4096) this.read();
  }

  read(limit = this.limit): Uint8Array {
    const kept = concatBytes(this.chunks).slice(-this.limit);
    this.chunks = [kept];
    this.length = kept.length;
    return kept.slice(-limit);
  }
}
