/**
 * A pack or a tape: the image that was attached, and the guest's writes over it. A Medium never
 * changes. Writing gives a new one that shares all it can, so a snapshot is just a reference.
 */
export const BLOCK_BYTES = 512;
const CHUNK_BLOCKS = 64;

type Chunk = readonly (Uint8Array | undefined)[];

export class Medium {
  constructor(
    readonly image: Uint8Array,
    readonly readOnly: boolean,
    readonly length = image.length,
    /** How many writes led to this one. */
    readonly writes = 0,
    private readonly chunks: readonly (Chunk | undefined)[] = [],
  ) {}

  /** What lies past the end reads as zero. */
  read(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (let done = 0; done < length;) {
      const start = (offset + done) % BLOCK_BYTES;
      const count = Math.min(length - done, BLOCK_BYTES - start);
      bytes.set(
        this.block(Math.floor((offset + done) / BLOCK_BYTES)).subarray(start, start + count),
        done,
      );
      done += count;
    }
    return bytes;
  }

  write(
    offset: number,
    bytes: Uint8Array,
    length = Math.max(this.length, offset + bytes.length),
  ): Medium {
    const blocks: [number, Uint8Array][] = [];
    for (let done = 0; done < bytes.length;) {
      const start = (offset + done) % BLOCK_BYTES;
      const count = Math.min(bytes.length - done, BLOCK_BYTES - start);
      const block = this.read(offset + done - start, BLOCK_BYTES);
      block.set(bytes.subarray(done, done + count), start);
      blocks.push([Math.floor((offset + done) / BLOCK_BYTES), block]);
      done += count;
    }
    return this.withBlocks(blocks, length, this.writes + 1);
  }

  withBlocks(blocks: readonly [number, Uint8Array][], length: number, writes: number): Medium {
    const chunks = [...this.chunks];
    const copies = new Map<number, (Uint8Array | undefined)[]>();
    for (const [number, block] of blocks) {
      const index = Math.floor(number / CHUNK_BLOCKS);
      const copy = copies.get(index) ?? [...(chunks[index] ?? [])];
      copies.set(index, copy);
      copy[number % CHUNK_BLOCKS] = block;
      chunks[index] = copy;
    }
    return new Medium(this.image, this.readOnly, length, writes, chunks);
  }

  /** The blocks that have been written, by number; with `since`, those that it does not share. */
  overlay(since?: Medium): [number, Uint8Array][] {
    return this.chunks.flatMap((chunk, index) => {
      const earlier = since?.chunks[index];
      if (!chunk || chunk === earlier) return [];
      return chunk.flatMap((block, at): [number, Uint8Array][] =>
        block && block !== earlier?.[at] ? [[index * CHUNK_BLOCKS + at, block]] : [],
      );
    });
  }

  private block(number: number): Uint8Array {
    const written = this.chunks[Math.floor(number / CHUNK_BLOCKS)]?.[number % CHUNK_BLOCKS];
    return written ?? this.image.subarray(number * BLOCK_BYTES, (number + 1) * BLOCK_BYTES);
  }
}
