/**
 * What the interpreter has run. An instruction is known by its mode, virtual address and first word,
 * so a program's counts survive its being swapped or run again. They only guide the translator.
 */

/** In `notes`, beside the FP11's mode bits: control did not simply fall into it. */
export const ARRIVAL = 1;
/** Its source or its destination was one of memory management's page registers. */
export const PAGE_SOURCE = 2;
export const PAGE_DESTINATION = 4;

/** How many instructions can share an address before they evict each other's counts. */
const WAYS = 8;
const SLOTS = WAYS << 15;

export class Heat {
  readonly counts = new Uint16Array(SLOTS);
  /** How things stood when it last ran. */
  readonly notes = new Uint8Array(SLOTS);
  /** 1 if some translation can start here. */
  readonly entries = new Uint8Array(SLOTS);
  private readonly tags = new Int32Array(SLOTS);

  /** The instruction's slot, or -1. */
  find(mode: number, address: number, word: number): number {
    const slot = slotOf(mode, address, word);
    return this.tags[slot] === tagOf(mode, word) ? slot : -1;
  }

  /** The instruction's slot, taken from another if need be. */
  claim(mode: number, address: number, word: number): number {
    const slot = slotOf(mode, address, word);
    if (this.tags[slot] !== tagOf(mode, word)) {
      this.tags[slot] = tagOf(mode, word);
      this.counts[slot] = 0;
    }
    return slot;
  }
}

function tagOf(mode: number, word: number): number {
  return ((mode + 1) << 16) | word;
}

function slotOf(mode: number, address: number, word: number): number {
  return (address >> 1) * WAYS + (Math.imul(word + mode, 0x9e3779b1) >>> 29);
}
