/** Branches reach 256 bytes. One that must go further is relayed by another, or else made long. */
import type { Place } from "../ir/ir.ts";
import { emptyBlock, type Block } from "./code.ts";
import type { Frame } from "./frame.ts";
import { itemSize, type Item, type Transfer } from "./items.ts";

const REACH = 254;

/** After so many rounds, any branch that could still be pushed out of reach is made long. */
const MOST_ROUNDS = 8;
const GROWTH = 3;

const RELAYS_TRIED = 16;

type Jump = Item & Transfer;

interface Addresses {
  labels: Map<Block, number>;
  /** Of the word after each transfer's first. */
  jumps: Map<Jump, number>;
}

function addressesOf(items: Item[], frame: Frame): Addresses {
  const found: Addresses = { labels: new Map(), jumps: new Map() };
  let address = 0;
  for (const item of items) {
    if (item.kind === "label") found.labels.set(item.block, address);
    if (item.kind === "transfer") found.jumps.set(item, address + 2);
    address += itemSize(item, frame);
  }
  return found;
}

/** The distance of each transfer's target from the word after it. */
export function distances(items: Item[], frame: Frame): Map<Jump, number> {
  const { labels, jumps } = addressesOf(items, frame);
  jumps.forEach((end, jump) => jumps.set(jump, (labels.get(jump.to) as number) - end));
  return jumps;
}

/** Says whether any transfer had to be made long. */
export function relax(items: Item[], frame: Frame): boolean {
  if (items.reduce((sum, item) => sum + itemSize(item, frame), 0) <= REACH) return false;
  for (let round = 0; ; round++) {
    const reach = round < MOST_ROUNDS ? REACH : REACH / GROWTH;
    let changed = false;
    for (const [jump, distance] of distances(items, frame)) {
      if (!jump.far && (distance < -reach - 2 || distance > reach)) jump.far = changed = true;
    }
    if (!changed || round === MOST_ROUNDS) return round > 0;
  }
}

/**
 * A long transfer goes to a nearer one that is bound for the same place. That then serves several
 * lines, so it belongs `nowhere`; one that starts a statement is left for breakpoints.
 */
export function relay(items: Item[], frame: Frame, nowhere: Place): Item[] {
  const { labels, jumps } = addressesOf(items, frame);
  const bound = new Map<Block, Jump[]>();
  for (const jump of jumps.keys()) {
    if (!bound.has(jump.to)) bound.set(jump.to, []);
    bound.get(jump.to)?.push(jump);
  }
  const starts = new Set(items.filter(({ place }, at) => place && place !== items[at - 1]?.place));
  const relays = new Map<Item, Block>();
  const apart = (jump: Jump, address: number | undefined): number =>
    Math.abs((jumps.get(jump) as number) - (address as number));
  for (const [to, all] of bound) {
    const nearer: Jump[] = [];
    for (const jump of all.sort((a, b) => apart(a, labels.get(to)) - apart(b, labels.get(to)))) {
      const serves = (each: Jump): boolean =>
        (!each.condition || each.condition === jump.condition) &&
        apart(each, jumps.get(jump)) < REACH;
      const through = jump.far ? nearer.slice(-RELAYS_TRIED).find(serves) : undefined;
      if (through && !relays.has(through)) relays.set(through, emptyBlock());
      if (through) jump.to = relays.get(through) as Block;
      if (!starts.has(jump)) nearer.push(jump);
      jump.far = false;
    }
  }
  const relayed = items.flatMap((item): Item[] => {
    const block = relays.get(item);
    if (!block) return [item];
    return [
      { kind: "label", block, depth: item.depth },
      { ...item, place: nowhere, homes: [] },
    ];
  });
  relax(relayed, frame);
  return relayed;
}
