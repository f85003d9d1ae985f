/**
 * Random C89 expressions that have one meaning wherever `int` has 16 bits and overflow wraps. A
 * variable that an expression changes is not mentioned again in it, so order cannot matter.
 */
import { Random } from "../../support/random-words.ts";

export const integerTypes = [
  "int",
  "int",
  "int",
  "unsigned",
  "unsigned",
  "short",
  "long",
  "unsigned long",
  "char",
  "char",
  "signed char",
  "unsigned char",
];
export const ARRAY_LENGTH = 8;

const edges = [0, 0, 1, 1, 2, 3, 4, 7, 8, 10, 15, 16, 127, 128, 255, 256, 0x7fff];
const wideEdges = ["0x8000", "0xffff", "0xff00", "65536L", "0x7fffffffL", "0x80000000", "1UL"];
const comparisons = ["==", "!=", "<", "<=", ">", ">="];
const plainOperators = ["+", "+", "-", "-", "*", "&", "&", "|", "^"];

export class Dice extends Random {
  /** Runs one of the makers, each as likely as its weight says. */
  choose<T>(...makers: [number, () => T][]) {
    let left = this.below(makers.reduce((sum, [weight]) => sum + weight, 0));
    return makers.find(([weight]) => (left -= weight) < 0)![1]();
  }

  several<T>(least: number, most: number, make: (at: number) => T) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, at) => make(at));
  }
}

/** What the code at some point may name. */
export interface Names {
  /** Integer variables that no pointer and no other function can reach. */
  locals: string[];
  /** Any other integer lvalues. */
  shared: string[];
  /** Loop counters, which stay within an array's bounds and must not be changed. */
  counters: string[];
  arrays: string[];
  reals: string[];
  /** Functions with no side effects, and how many arguments each takes. */
  pure: { name: string; arity: number }[];
}

export class Expressions {
  private changed = new Set<string>();
  private mentioned = new Set<string>();

  constructor(
    private readonly dice: Dice,
    readonly names: Names,
  ) {}

  /** Starts a new full expression. */
  begin() {
    this.changed = new Set();
    this.mentioned = new Set();
    return this;
  }

  /** Keeps a local from being changed by the rest of the expression. */
  reserve(name: string) {
    this.mentioned.add(name);
  }

  constant() {
    const { dice } = this;
    return dice.choose(
      [8, () => `${dice.pick(edges)}`],
      [3, () => `(-${dice.pick(edges)})`],
      [2, () => `${dice.below(0x8000)}`],
      [1, () => `${dice.below(0x10000)}U`],
      [1, () => `${dice.below(0x7fffffff)}L`],
      [1, () => dice.pick(wideEdges)],
    );
  }

  private index(depth: number) {
    const { dice, names } = this;
    if (names.counters.length > 0 && dice.chance(0.6)) return dice.pick(names.counters);
    if (depth <= 0 || dice.chance(0.3)) return `${dice.below(ARRAY_LENGTH)}`;
    return `${this.integer(depth - 1)} & ${ARRAY_LENGTH - 1}`;
  }

  /** An lvalue. If it is a local, it is not changed elsewhere in the expression. */
  object(depth: number): string {
    const { dice, names } = this;
    const locals = names.locals.filter((name) => !this.changed.has(name));
    const name = dice.choose(
      [locals.length > 0 ? 6 : 0, () => dice.pick(locals)],
      [names.shared.length > 0 ? 3 : 0, () => dice.pick(names.shared)],
      [2, () => `${dice.pick(names.arrays)}[${this.index(depth)}]`],
    );
    this.mentioned.add(name);
    return name;
  }

  /** A divisor is never 0 or -1, and a shift is always shorter than a word. */
  private operation(depth: number): [string, string] {
    const { dice } = this;
    const any = () => this.integer(depth - 1);
    const divisor = () =>
      dice.chance(0.5) ? `${dice.pick([1, 2, 3, 4, 8, 10, 256, -2, -7])}` : `(${any()} & ~1 | 2)`;
    return dice.choose<[string, string]>(
      [9, () => [dice.pick(plainOperators), dice.chance(0.35) ? this.constant() : any()]],
      [2, () => [dice.pick(["/", "%"]), divisor()]],
      [2, () => [dice.pick(["<<", ">>"]), `${dice.below(16)}`]],
      [1, () => [dice.pick(["<<", ">>"]), `(${any()} & 15)`]],
    );
  }

  /** An assignment of some kind to this lvalue. */
  change(target: string, depth: number) {
    const { dice } = this;
    const step = dice.pick(["++", "--"]);
    return dice.choose(
      [5, () => `${target} = ${this.integer(depth)}`],
      [4, () => `${target} ${this.operation(depth).join("= ")}`],
      [2, () => (dice.chance(0.5) ? `${step}${target}` : `(${target})${step}`)],
    );
  }

  private sideEffect(depth: number) {
    const free = this.names.locals.filter((name) => !this.mentioned.has(name));
    if (free.length === 0) return this.constant();
    const target = this.dice.pick(free);
    this.mentioned.add(target);
    this.changed.add(target);
    return `(${this.change(target, depth - 1)})`;
  }

  condition(depth: number): string {
    const { dice, names } = this;
    const any = () => this.integer(depth - 1);
    const relation = dice.pick(comparisons);
    const inner = () => this.condition(depth - 1);
    return dice.choose(
      [6, () => `(${any()} ${relation} ${dice.chance(0.5) ? this.constant() : any()})`],
      [2, any],
      [1, () => `(${any()} & ${this.constant()})`],
      [1, () => `!${any()}`],
      [depth > 0 ? 3 : 0, () => `(${inner()} ${dice.pick(["&&", "||"])} ${inner()})`],
      [
        names.reals.length > 0 ? 2 : 0,
        () => `(${this.real(depth - 1)} ${relation} ${this.real(0)})`,
      ],
    );
  }

  private call(depth: number) {
    const { name, arity } = this.dice.pick(this.names.pure);
    return `${name}(${Array.from({ length: arity }, () => this.integer(depth - 1)).join(", ")})`;
  }

  integer(depth: number): string {
    const { dice, names } = this;
    if (depth <= 0 || dice.chance(0.2)) {
      return dice.choose(
        [8, () => this.object(depth)],
        [2, () => this.constant()],
        [names.counters.length > 0 ? 2 : 0, () => dice.pick(names.counters)],
      );
    }
    const any = () => this.integer(depth - 1);
    const wideType = dice.pick(["long", "unsigned long"]);
    return dice.choose(
      [14, () => `(${any()} ${this.operation(depth).join(" ")})`],
      [1, () => `((${wideType})${any()} ${dice.pick(["<<", ">>"])} ${dice.below(32)})`],
      [2, () => `(${dice.pick(["-", "~"])}${any()})`],
      [3, () => `(${dice.pick(integerTypes)})${any()}`],
      [2, () => this.condition(depth)],
      [2, () => `(${this.condition(depth - 1)} ? ${any()} : ${any()})`],
      [1, () => `(${any()}, ${any()})`],
      [3, () => this.sideEffect(depth)],
      [names.pure.length > 0 ? 2 : 0, () => this.call(depth)],
      [
        names.reals.length > 0 ? 3 : 0,
        () => `(${dice.pick(["int", "long"])})${this.real(depth - 1)}`,
      ],
    );
  }

  real(depth: number): string {
    const { dice, names } = this;
    const any = () => this.real(depth - 1);
    const deeper = depth > 0 ? 1 : 0;
    return dice.choose(
      [4, () => dice.pick(names.reals)],
      [1, () => dice.pick(["0.0", "1.0", "2.0", "0.5", "0.1", "3.14159", "1e3", "0.3f"])],
      [8 * deeper, () => `(${any()} ${dice.pick(["+", "-", "*"])} ${any()})`],
      [deeper, () => `(${any()} / ${dice.pick(["2.0", "3.0", "1e4"])})`],
      [deeper, () => `(${dice.pick(["-", "(float)"])}${any()})`],
      [2 * deeper, () => `(double)${this.integer(depth - 1)}`],
      [deeper, () => `(${this.condition(depth - 1)} ? ${any()} : ${any()})`],
    );
  }
}
