/**
 * Random C89 programs that always end. One starts at `program()` and reports through `out()`,
 * which whoever runs it must define.
 */
import { ARRAY_LENGTH, Dice, Expressions, integerTypes, type Names } from "./random-expressions.ts";

const MEMBERS = ["a", "b", "c", "f", "g", "h"];
const MOST_LOOPS = 2;

interface Procedure {
  name: string;
  arity: number;
}

class FunctionWriter {
  private readonly e: Expressions;
  private labels = 0;
  private loops = 0;

  /** A `pure` function changes only its own variables. */
  constructor(
    private readonly dice: Dice,
    private readonly names: Names,
    private readonly callees: Procedure[],
    private readonly pure: boolean,
    private readonly element: string,
  ) {
    this.e = new Expressions(dice, names);
  }

  private value(depth = 1 + this.dice.below(3)) {
    return this.e.begin().integer(depth);
  }

  private condition() {
    return this.e.begin().condition(1 + this.dice.below(2));
  }

  private assignment() {
    const { dice, e, names } = this;
    const target = this.pure ? dice.pick(names.locals) : e.begin().object(1);
    if (this.pure) e.begin().reserve(target);
    return `${e.change(target, dice.below(4))};`;
  }

  private block(depth: number, most = 3): string {
    return `{\n${this.dice.several(1, most, () => this.statement(depth - 1)).join("\n")}\n}`;
  }

  private loop(depth: number) {
    const { dice, names } = this;
    const i = `i${this.loops++}`;
    const most = ARRAY_LENGTH - 1;
    const limit = dice.chance(0.5) ? `${1 + dice.below(most)}` : `(${this.value(1)} & 3) + 1`;
    names.counters.push(i);
    const body = this.block(depth);
    names.counters.pop();
    this.loops--;
    return dice.pick([
      `for (${i} = 0; ${i} < ${1 + dice.below(most)}; ${i}++) ${body}`,
      `for (${i} = ${dice.below(3)}, n${i} = ${limit}; ${i} < n${i}; ${i} += ${1 + dice.below(2)}) ${body}`,
      `for (${i} = ${limit}; ${i} > 0; ${i}--) ${body}`,
      `for (${i} = ${limit}; --${i} >= 0; ) ${body}`,
      `${i} = ${limit}; while (${i}--) ${body}`,
      `${i} = ${limit}; do ${body} while (--${i});`,
    ]);
  }

  /** A short loop whose variable only counts or indexes. It stays within 0 to 6. */
  private sweep() {
    const { dice } = this;
    const k = dice.pick(["k", "k", "u"]);
    const bound = () => (dice.chance(0.5) ? `${1 + dice.below(6)}` : "most");
    const header = dice.pick([
      `${k} = ${dice.below(3)}; ${k} ${dice.pick(["<", "<="])} ${bound()}; ${k}++`,
      `${k} = most & 1; ${bound()} > ${k}; ${k} += ${1 + dice.below(3)}`,
      `${k} = 0; ${k} != ${bound()}; ${k}++`,
      `${k} = ${bound()}; ${k} ${dice.pick([">", "!="])} 0; ${k}--`,
      `k = ${bound()}, u = 0; k >= ${dice.below(3)}; k -= ${1 + dice.below(2)}`,
      `${k} = ${bound()}; ${k}-- > 0; `,
      `${k} = 0; ${k} < 6 && p[${k}]; ${k}++`,
    ]);
    const at = header.startsWith("k") ? "k" : "u";
    const local = () => dice.pick(this.names.locals);
    const place = () =>
      dice.pick([
        `p[${at}]`,
        `table[${at}]`,
        `table[${at} + 1]`,
        `right[${at}]`,
        `rows[${at}].b`,
        local(),
      ]);
    const body = dice.several(1, 2, () =>
      dice.pick([
        `${place()} ${dice.pick(["", "+", "^"])}= ${place()};`,
        `out(${place()});`,
        `if (${place()} & 1) ${dice.pick(["break", "continue"])};`,
      ]),
    );
    const start = `p = left + 1; most = (${this.value(1)} & 7) % 7;`;
    return `${start} for (${header}) { ${body.join(" ")} }${dice.chance(0.2) ? ` out(${at});` : ""}`;
  }

  private switch(depth: number) {
    const { dice } = this;
    const spread = dice.pick([1, 1, 2, 37]);
    const lowest = dice.pick([0, 0, 1, -3]);
    const labels = dice.several(1, 7, (at) => `case ${(lowest + at) * spread}:`);
    if (dice.chance(0.6)) labels.splice(dice.below(labels.length + 1), 0, "default:");
    const arms = labels.map(
      (label) => `${label} ${this.statement(depth - 2)}${dice.chance(0.7) ? " break;" : ""}`,
    );
    return `switch ((${this.value(1)} % 7) * ${spread}) {\n${arms.join("\n")}\n}`;
  }

  /** Walks two pointers a few steps from the middle of their arrays. */
  private walk() {
    const { dice } = this;
    const place = (pointer: string) =>
      dice.pick([
        `*${pointer}++`,
        `*--${pointer}`,
        `*${pointer}--`,
        `*++${pointer}`,
        `*${pointer}`,
      ]);
    const local = () => dice.pick(this.names.locals);
    const steps = dice.several(1, 3, () =>
      dice.pick([
        `${place("p")} = ${place("q")};`,
        `${place("p")} ${dice.pick(["+", "|", "&", "^"])}= ${local()};`,
        `${local()} = ${place("p")} - ${place("q")};`,
        `if (${place("p")} == ${place("q")}) ${local()}++;`,
        `if (${place("p")} = ${local()}) ${local()} += ${place("q")};`,
        `${local()} = p[1] + (q - right);`,
      ]),
    );
    return `p = left + 3; q = &right[4]; ${steps.join(" ")} out(p - left);`;
  }

  private call() {
    const { name, arity } = this.dice.pick(this.callees);
    const e = this.e.begin();
    const result = this.dice.pick(this.names.locals);
    e.reserve(result);
    const values = Array.from({ length: arity }, () => e.integer(1));
    return `${this.dice.chance(0.7) ? `${result} = ` : ""}${name}(${values.join(", ")});`;
  }

  private indirection() {
    const { dice } = this;
    return dice.pick([
      `r = ${this.condition()} ? &s0 : &s1;`,
      `w = ${dice.pick(["&cell", "&left[2]", "&right[5]", "&mine"])};`,
      `s2 = *r;`,
      `s${dice.below(2)} = mix(s2, ${this.value(1)});`,
      `*r = ${this.condition()} ? s2 : mix(s0, 3);`,
    ]);
  }

  private skip(depth: number) {
    const label = `over${this.labels++}`;
    return `if (${this.condition()}) goto ${label};\n${this.statement(depth - 1)}\n${label}: ;`;
  }

  private floating() {
    const { dice, e, names } = this;
    const target = this.pure ? "d0" : dice.pick(names.reals);
    return `${target} ${dice.pick(["=", "=", "+=", "*="])} ${e.begin().real(3)};`;
  }

  private statement(depth: number): string {
    const { dice, loops, names } = this;
    const nested = depth > 0 ? 1 : 0;
    const free = this.pure ? 0 : 1;
    const otherwise = () => (dice.chance(0.5) ? ` else ${this.block(depth, 2)}` : "");
    return dice.choose(
      [14, () => this.assignment()],
      [3 * free, () => `out(${this.value()});`],
      [2 * free, () => this.walk()],
      [4 * free, () => this.sweep()],
      [2 * free, () => this.indirection()],
      [this.callees.length > 0 && loops < MOST_LOOPS ? 2 * free : 0, () => this.call()],
      [names.reals.length > 0 ? 8 : 0, () => this.floating()],
      [5 * nested, () => `if (${this.condition()}) ${this.block(depth)}${otherwise()}`],
      [loops < MOST_LOOPS ? 4 * nested : 0, () => this.loop(depth)],
      [nested, () => this.switch(depth)],
      [nested, () => this.skip(depth)],
      [loops > 0 ? 2 : 0, () => `if (${this.condition()}) ${dice.pick(["break", "continue"])};`],
      [depth < 2 ? 1 : 0, () => `if (${this.condition()}) return ${this.value(1)};`],
    );
  }

  private declarations(arity: number) {
    const { dice, e, names, element } = this;
    const storage = () => (dice.chance(0.2) ? "register " : "");
    const lines = dice.several(arity > 0 ? 0 : 1, 4, (at) => {
      const start = dice.chance(0.5) ? e.constant() : dice.pick(names.shared);
      names.locals.push(`v${at}`);
      return `${storage()}${dice.pick(integerTypes)} v${at} = ${start};`;
    });
    lines.push(`${storage()}${dice.pick(["int", "int", "int", "char", "long"])} i0, i1, ni0, ni1;`);
    if (names.reals.length > 0) {
      lines.push("double d0 = 1.5, d1 = gd; float d2 = gf;");
      names.reals.push("d0", "d1", "d2");
    }
    if (this.pure) return lines;
    lines.push(`${storage()}${element} *p, *q;`, `${element} mine = 5, *w = &cell;`);
    lines.push(`${storage()}struct s *r = &s0;`, "struct s s2 = s1;", "int k, most; unsigned u;");
    names.shared.push("mine", "*w", ...MEMBERS.flatMap((name) => [`r->${name}`, `s2.${name}`]));
    if (dice.chance(0.3)) {
      lines.push(`${dice.pick(integerTypes)} near[${ARRAY_LENGTH}] = { 1, 2, 3 };`);
      names.arrays.push("near");
    }
    return lines;
  }

  write({ name, arity }: Procedure) {
    const { dice, names, pure } = this;
    const parameters = Array.from({ length: arity }, (_, at) => {
      names.locals.push(`a${at}`);
      return `${dice.pick(integerTypes)} a${at}`;
    });
    const declarations = this.declarations(arity);
    const body = dice.several(pure ? 0 : 3, pure ? 3 : 6, () => this.statement(pure ? 1 : 2));
    const reported = pure ? [] : [...names.locals, ...names.reals].filter(() => dice.chance(0.6));
    return [
      `static ${dice.pick(integerTypes)} ${name}(${parameters.join(", ") || "void"})\n{`,
      ...declarations,
      ...body,
      ...reported.map((each) => `out((long)${each});`),
      `return ${this.value()};\n}`,
    ].join("\n");
  }
}

/** With `floating`, the program's output depends on DEC's number format. */
export function randomProgram(seed: number, floating = false) {
  const dice = new Dice(Math.imul(seed + 1, 0x9e3779b1));
  const type = () => dice.pick(integerTypes);
  const constant = () => new Expressions(dice, {} as Names).constant();
  const row = (length: number) => `{ ${dice.several(length, length, constant).join(", ")} }`;
  const width = () => 1 + dice.below(9);
  const element = type();
  const globals = ["g0", "g1", "g2", "g3"];
  const fields = `unsigned f : ${width()}; signed g : ${width()}; unsigned h : ${width()};`;
  const lines = [
    "void out(unsigned long);",
    `struct s { ${type()} a; ${type()} b; ${type()} c; ${fields} } s0 = ${row(3)}, s1 = ${row(3)};`,
    ...globals.map(
      (name) => `${dice.pick(["", "static ", "", "volatile "])}${type()} ${name} = ${constant()};`,
    ),
    `${element} cell, left[] = ${row(ARRAY_LENGTH)}, right[] = ${row(ARRAY_LENGTH)};`,
    `${type()} table[] = ${row(ARRAY_LENGTH)};`,
    `struct s rows[${ARRAY_LENGTH}] = { ${row(3)}, ${row(3)} };`,
    floating ? "double gd = 2.25; float gf = -0.7;" : "",
    "static struct s mix(struct s x, int by) { x.a += by; x.g ^= by; return x; }",
  ];
  const shared = [...globals, "cell", ...MEMBERS.flatMap((name) => [`s0.${name}`, `s1.${name}`])];
  const pure: Procedure[] = [];
  const others: Procedure[] = [];
  const define = (list: Procedure[], name: string) => {
    const procedure = { name, arity: dice.below(4) };
    const names: Names = {
      locals: [],
      counters: [],
      shared: [...shared],
      pure: [...pure],
      arrays: ["left", "right", "table"],
      reals: floating ? ["gd", "gf"] : [],
    };
    lines.push(
      new FunctionWriter(dice, names, [...others], list === pure, element).write(procedure),
    );
    list.push(procedure);
  };
  dice.several(1, 2, (at) => define(pure, `pure${at}`));
  dice.several(1, 2, (at) => define(others, `act${at}`));
  const calls = [...pure, ...others].map(
    ({ name, arity }) => `out(${name}(${dice.several(arity, arity, constant).join(", ")}));`,
  );
  const sum = shared.map((name) => `sum = sum * 3 + ${name};`);
  const arrays = `for (i = 0; i < ${ARRAY_LENGTH}; i++) out(left[i] + 3L * right[i] + 5L * table[i]);`;
  const main = ["int i;", "long sum = 0;", ...calls, ...sum, "out(sum);", arrays];
  return [...lines, `void program(void)\n{\n${main.join("\n")}\n}\n`].join("\n");
}
