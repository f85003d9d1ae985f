/**
 * Runs hot code as WebAssembly. It counts what the interpreter runs, translates what is worth it,
 * and keeps each translation for whenever the same code is at the same virtual addresses again.
 */
import type { Feature } from "../../isa/instructions.ts";
import { DESTINATION, READ } from "../access.ts";
import type { Cpu } from "../cpu.ts";
import type { Accelerator } from "../interpreter.ts";
import { placeOf } from "../observers.ts";
import { BAD_WORD, FPS, PC } from "../storage.ts";
import type { TranslationFigures } from "../types.ts";
import { Bindings, PAGE_SHIFT, type Region } from "./bindings.ts";
import { makeDispatcher } from "./dispatcher.ts";
import { FPS_MODE } from "./floating.ts";
import { ARRIVAL, Heat, PAGE_DESTINATION, PAGE_SOURCE } from "./heat.ts";
import { hostFunctions } from "./privileged.ts";
import { type Translation, translateRegion } from "./region.ts";
import { COVERED_FACTOR, Survey } from "./survey.ts";
import { type Imports, instantiate } from "./wasm.ts";

export interface Policy {
  /** How many instructions a machine interprets before it starts to count them. */
  readonly patience: number;
  /** How often an instruction runs before it starts a translation, and before it joins one. */
  readonly hot: number;
  readonly warm: number;
  /** Instructions to interpret for each one translated, so that translating never takes over. */
  readonly price: number;
}

export const usualPolicy: Policy = { patience: 500_000, hot: 400, warm: 20, price: 60 };
export const eagerPolicy: Policy = { patience: 0, hot: 3, warm: 1, price: 0 };

/** Making a module costs about as much as translating this many instructions. */
const MODULE_COST = 100;
/** Past either of these, every translation is dropped. */
const MOST_REGIONS = 1024;
const MOST_INSTRUCTIONS = 100_000;
/** An entry that no kept translation fits is tried again after this many runs. */
const RETRY = 16;
const LONGEST_INSTRUCTION = 6;

export class Translator implements Accelerator {
  readonly figures: TranslationFigures = { regions: 0, instructions: 0, made: 0 };
  private readonly heat = new Heat();
  private readonly bindings: Bindings;
  private readonly table = new WebAssembly.Table({ element: "anyfunc", initial: MOST_REGIONS });
  /** The regions that can start at each place, newest first. */
  private readonly regions = new Map<number, Region[]>();
  private readonly dispatch: () => number;
  private readonly imports: Imports;
  private credit = 0;
  private lastAddress = 0;

  constructor(
    private readonly cpu: Cpu,
    private readonly features: readonly Feature[],
    memory: WebAssembly.Memory,
    private readonly policy: Policy,
  ) {
    cpu.bus.codeGuard = this.bindings = new Bindings(cpu);
    this.imports = { memory, functions: hostFunctions(cpu.mmu) };
    this.dispatch = makeDispatcher({ memory, table: this.table }, cpu.storage.entries);
  }

  offer(): void {
    const { cpu } = this;
    const { cells, words } = cpu;
    if (cpu.mmu.pageRegisterAccess !== 0) this.notePageRegister();
    for (;;) {
      const pc = cells[PC];
      if (cpu.cachedCode(pc) & BAD_WORD && !cpu.mmu.cacheCode(cpu.mode, pc)) return;
      const location = cpu.cachedCode(pc);
      const id = words[(location + cpu.storage.entries) >> 1];
      if (id === 0) {
        if (!this.count(pc, location)) return;
      } else if (!this.bindings.confirm(id, pc) || this.dispatch() === 0) {
        return;
      }
    }
  }

  breakpointsChanged(mode: number): void {
    this.bindings.breakpointChanges++;
    this.cpu.mmu.restamp(mode);
  }

  /** The instruction that the interpreter has just run used one. */
  private notePageRegister(): void {
    const { mmu, mode, instructionAddress, instructionWord } = this.cpu;
    const access = mmu.pageRegisterAccess;
    this.heat.notes[this.heat.claim(mode, instructionAddress, instructionWord)] |=
      (access & READ ? PAGE_SOURCE : 0) | (access & DESTINATION ? PAGE_DESTINATION : 0);
    mmu.pageRegisterAccess = 0;
    this.cpu.bus.accessed = false;
  }

  /** Notes an instruction that has no binding, and says whether it has now been given one. */
  private count(pc: number, location: number): boolean {
    const { cpu, heat } = this;
    const slot = heat.claim(cpu.mode, pc, cpu.words[location >> 1]);
    const followed = (pc - this.lastAddress - 1) >>> 0 < LONGEST_INSTRUCTION;
    const arrived = !followed || cpu.bus.accessed;
    heat.notes[slot] = (cpu.cells[FPS] & FPS_MODE) | (arrived ? ARRIVAL : 0);
    this.lastAddress = pc;
    cpu.bus.accessed = false;
    this.credit++;
    const count = heat.counts[slot]++;
    if (heat.entries[slot] && count % RETRY === 0 && this.reuse(pc)) {
      heat.counts[slot] = 0;
      return this.isBound(location);
    }
    if (count < this.policy.hot || this.credit < 0) return false;
    const covered = cpu.words[(location + cpu.storage.marks) >> 1] !== 0;
    if (covered && count < COVERED_FACTOR * this.policy.hot) return false;
    if (!this.reuse(pc)) this.translate(pc);
    heat.counts[slot] = 0;
    return this.isBound(location);
  }

  private isBound(location: number): boolean {
    return this.cpu.words[(location + this.cpu.storage.entries) >> 1] !== 0;
  }

  private reuse(pc: number): boolean {
    const kept = this.regions.get(placeOf(this.cpu.mode, pc));
    return kept !== undefined && kept.some((region) => this.bindings.bind(region));
  }

  private translate(pc: number): void {
    const { cpu, heat, figures, policy } = this;
    const survey = new Survey(cpu, this.features, heat, this.bindings, pc, policy.warm);
    const chosen = survey.choose();
    if (chosen.size === 0) return;
    if (figures.regions === MOST_REGIONS || figures.instructions > MOST_INSTRUCTIONS) this.clear();
    const translation = translateRegion(chosen, survey);
    const region = describe(translation, cpu.mode, figures.regions, [...survey.stops]);
    this.table.set(region.number, instantiate(translation.functions, this.imports));
    for (const { address, words } of chosen.values()) {
      heat.counts[heat.claim(cpu.mode, address, words[0])] = 0;
    }
    for (const address of region.entries) {
      const place = placeOf(cpu.mode, address);
      this.regions.set(place, [region, ...(this.regions.get(place) ?? [])]);
      heat.entries[heat.claim(cpu.mode, address, chosen.get(address)!.words[0])] = 1;
    }
    this.bindings.bind(region);
    figures.regions++;
    figures.made++;
    figures.instructions += region.instructions.length;
    const cost = policy.price * (chosen.size + MODULE_COST);
    this.credit = Math.min(this.credit, policy.patience) - cost;
  }

  private clear(): void {
    this.bindings.clear();
    this.regions.clear();
    this.heat.entries.fill(0);
    for (let number = 0; number < MOST_REGIONS; number++) this.table.set(number, null);
    this.figures.regions = this.figures.instructions = 0;
  }
}

function describe(translation: Translation, mode: number, number: number, stops: number[]): Region {
  const content = new Map<number, number>();
  const spans = new Map<number, [number, number]>();
  for (const { address, words } of translation.instructions) {
    words.forEach((word, index) => content.set(address + 2 * index, word));
  }
  for (const address of content.keys()) {
    const page = address >> PAGE_SHIFT;
    spans.set(page, [spans.get(page)?.[0] ?? address, address]);
  }
  return {
    mode,
    number,
    stops,
    words: Uint16Array.from(content.values()),
    addresses: Uint16Array.from(content.keys()),
    spans: [...spans.values()],
    instructions: translation.instructions.map(({ address }) => address),
    entries: translation.entries,
  };
}
