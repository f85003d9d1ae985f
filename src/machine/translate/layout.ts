/**
 * Fits blocks, which may branch anywhere, into WebAssembly's nested control flow.
 *
 * Blocks stay in the order of their addresses. A branch forwards leaves a `block`, and a branch
 * backwards repeats a `loop` that reaches back to its target. To get to the middle of a loop,
 * control goes to its top with the address in TARGET, and is sent on from there.
 */
import { TARGET } from "./locals.ts";
import * as w from "./wasm.ts";
import { type Code, Label } from "./wasm.ts";

/** A branch between blocks, by their numbers. `code` is filled in here. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly isCall: boolean;
  readonly code: Code[];
}

export interface Placed {
  readonly address: number;
  readonly code: Code;
}

/** A loop, or else one block. */
interface Part {
  readonly first: number;
  readonly last: number;
  /** Branching to `before` goes forwards to the part; to `again`, back to the top of the loop. */
  readonly before: Label;
  readonly again?: Label;
  readonly parts: Part[];
}

/** For each block, the last of the loop that it starts, or -1. Loops that overlap are made to nest. */
function loopEnds(count: number, links: readonly Link[]): number[] {
  const ends = Array.from({ length: count }, () => -1);
  for (const { from, to, isCall } of links) {
    if (to <= from && !isCall) ends[to] = Math.max(ends[to], from);
  }
  for (let first = count - 1; first >= 0; first--) {
    for (let inner = first + 1; inner <= ends[first]; inner++) {
      ends[first] = Math.max(ends[first], ends[inner]);
    }
  }
  return ends;
}

function divide(from: number, to: number, ends: number[]): Part[] {
  const parts: Part[] = [];
  for (let first = from; first <= to; first = parts.at(-1)!.last + 1) {
    const last = ends[first];
    ends[first] = -1;
    parts.push(
      last < 0
        ? { first, last: first, before: new Label(), parts: [] }
        : {
            first,
            last,
            before: new Label(),
            again: new Label(),
            parts: divide(first, last, ends),
          },
    );
  }
  return parts;
}

function holding(parts: readonly Part[], block: number): Part {
  return parts.find(({ last }) => block <= last)!;
}

/** `again` repeats the loop that holds `parts`. Only a branch to a loop needs to set TARGET. */
function branchFor(link: Link, parts: readonly Part[], again: Label, address: number): Code {
  const part = holding(parts, link.to);
  const isForwards = link.from < part.first;
  const isDirect = !part.again || part.first === part.last;
  if (isForwards && isDirect) return w.br(part.before);
  if (!isForwards && link.from <= part.last && part.again) {
    return isDirect ? w.br(part.again) : branchFor(link, part.parts, part.again, address);
  }
  return [w.set(TARGET, address), w.br(isForwards ? part.before : again)];
}

/** `dispatch` is the label of the whole. `missing` runs when TARGET is no block's address. */
export function layOut(
  blocks: readonly Placed[],
  links: readonly Link[],
  dispatch: Label,
  missing: Code,
): Code {
  const top = divide(0, blocks.length - 1, loopEnds(blocks.length, links));
  for (const link of links) link.code.push(branchFor(link, top, dispatch, blocks[link.to].address));

  const sequence = (parts: readonly Part[], entry: Code): Code =>
    parts.reduce((code, part) => [w.block(part.before, code), body(part)], entry);

  const search = (parts: readonly Part[]): Code => {
    if (parts.length === 1) return w.br(parts[0].before);
    const half = parts.length >> 1;
    const isEarlier = w.below(w.get(TARGET), blocks[parts[half].first].address);
    return [w.when(isEarlier, search(parts.slice(0, half))), search(parts.slice(half))];
  };

  const body = ({ first, again, parts }: Part): Code => {
    if (!again) return blocks[first].code;
    if (parts.length === 1) return w.loop(again, body(parts[0]));
    // The top of the loop is by far the likeliest, so it is tried first.
    const atTop = w.below(w.get(TARGET), blocks[parts[1].first].address);
    return w.loop(again, sequence(parts, [w.brIf(parts[0].before, atTop), search(parts.slice(1))]));
  };

  return w.loop(dispatch, sequence(top, hashedEntry(blocks, top, missing)));
}

/** A jump table on the low bits of TARGET, then a comparison with each address that has them. */
function hashedEntry(blocks: readonly Placed[], top: readonly Part[], missing: Code): Code {
  const mask = (4 << (31 - Math.clz32(blocks.length))) - 1;
  const miss = new Label();
  const labels = Array.from({ length: mask + 1 }, () => miss);
  const buckets = new Map<Label, Code[]>();
  blocks.forEach(({ address }, number) => {
    const hash = (address >> 1) & mask;
    if (labels[hash] === miss) buckets.set((labels[hash] = new Label()), []);
    const test = w.brIf(holding(top, number).before, w.equal(w.get(TARGET), address));
    buckets.get(labels[hash])!.push(test);
  });
  let code = w.brTable(w.and(w.shr(w.get(TARGET), 1), mask), labels);
  for (const [label, tests] of buckets) code = [w.block(label, code), tests, w.br(miss)];
  return [w.block(miss, code), missing];
}
