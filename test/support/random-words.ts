/** Seeded values for the machine's tests, with a liking for the edges of words and floats. */
export class Random {
  constructor(private state: number) {}

  /** Xorshift. */
  below(limit: number) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((Math.imul(this.state, 0x2545f491) >>> 0) / 2 ** 32) * limit);
  }

  chance(probability: number) {
    return this.below(1000) < probability * 1000;
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)];
  }

  word() {
    const edges = [0, 1, 0o177, 0o200, 0o377, 0o400, 0o77777, 0o100000, 0o100001, 0o177777];
    return this.chance(0.4) ? this.pick(edges) : this.below(this.chance(0.2) ? 64 : 0o200000);
  }

  /** The first word of a floating value, most often with an exponent near the middle. */
  floatWord() {
    if (this.chance(0.3)) return this.word();
    const exponent = 128 - 30 + this.below(this.chance(0.5) ? 90 : 1) + (this.chance(0.5) ? 30 : 0);
    return (this.below(2) << 15) | (exponent << 7) | this.below(128);
  }

  float() {
    const words = [this.floatWord(), this.word(), this.word(), this.word()];
    return words.reduce((bits, word) => (bits << 16n) | BigInt(word), 0n);
  }
}
