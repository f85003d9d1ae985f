/**
 * Memory management. `locate` is the one slow path, with every check and side effect. Where it
 * finds that a line has none, it enters the line in an address cache, and later accesses skip it.
 * What the guest can see must therefore never depend on whether a plain access came through here.
 */
import { Abort, BUS_TIMEOUT, NONEXISTENT_MEMORY, ODD_ADDRESS } from "./abort.ts";
import { BYTE, DESTINATION, FETCH, INSTRUCTION_SPACE, READ, WRITE } from "./access.ts";
import { AddressCaches, PAGE_LINES } from "./address-caches.ts";
import {
  type Bus,
  type Device,
  IO_PAGE,
  IO_PAGE_18,
  IO_PAGE_22,
  IO_PAGE_BYTES,
  type Register,
} from "./bus.ts";
import {
  ABORTED,
  ACCESSED,
  DATA_SPACE,
  ENABLE,
  EXPANDS_DOWN,
  INSTRUCTION_COMPLETED,
  LAST_PAGE,
  MAINTENANCE,
  MMR0,
  MMR3_22_BITS,
  onRead,
  onWrite,
  PAGE_LENGTH,
  pageRegisters,
  TRAP_ENABLE,
  TRAPPED,
  withinPage,
  WRITTEN,
} from "./mmu-registers.ts";
import type { Model } from "./models.ts";
import type { Observers } from "./observers.ts";
import {
  BUSY_PAGES,
  cachesOf,
  FETCH_CACHE,
  KERNEL,
  LAST_FETCH,
  LINE_SHIFT,
  LINES,
  MAP_STAMPS,
  MEMORY,
  PAGE_REGISTERS_PLAIN,
  pageBit,
  PARS,
  PDRS,
  READ_CACHE,
  ROLES,
  SPLIT_MODES,
  STATUS_WORD,
  STATUS_WORD_PLAIN,
  type Storage,
  UNCACHED,
  USER,
  WRITE_CACHE,
} from "./storage.ts";
import type { PageView } from "./types.ts";

const UNIBUS_WINDOW = 0o17000000;

/** The role of the unit's registers that are not a page's. */
const OWN = 1;
/** The first and the last of the pages' registers. */
const PAGE_REGISTERS = [0o172200, 0o177676];

/** A miss fills this many lines, and not a whole page, which each change of process would empty. */
const FILL_LINES = 32;

/** What the unit needs to know of the processor. */
export interface MmuClient {
  /** MMR1 and MMR2 as they stand while no abort has frozen them. */
  readonly registerChanges: number;
  readonly instructionAddress: number;
  readonly takingTrap: boolean;
  /** Whether a write to this line through the kernel's stack pointer might trap. */
  nearStackLimit(line: number): boolean;
  requestManagementTrap(): void;
}

export class Mmu implements Device {
  readonly name = "Memory management";
  readonly registers: Register[] = [];
  status = { mmr0: 0, mmr1: 0, mmr2: 0, mmr3: 0 };
  readonly caches: AddressCaches;
  private readonly cells: Int32Array;
  /** Pages are numbered as in MMR0: mode, then space, then the top three bits of the address. */
  private readonly par: Int32Array;
  private readonly pdr: Int32Array;
  private readonly roles: Uint8Array;
  /** A bit for each virtual page of each mode that translated code has come from. */
  private codePages = 0;
  /** The access by which a page's register was last reached, for the translator to see and clear. */
  pageRegisterAccess = 0;
  private stamp = 0;

  constructor(
    storage: Storage,
    private readonly model: Model,
    private readonly bus: Bus,
    private readonly observers: Observers,
    private readonly cpu: MmuClient,
  ) {
    const cells = (this.cells = storage.cells);
    this.pdr = cells.subarray(PDRS, PARS);
    this.par = cells.subarray(PARS, PARS + 64);
    this.roles = storage.bytes.subarray(ROLES, ROLES + IO_PAGE_BYTES / 2);
    this.caches = new AddressCaches(cells);
    for (let mode = 0; mode < 4; mode++) cells[BUSY_PAGES] |= pageBit(mode, 7);
    this.flush();
    if (model.mmu) this.defineRegisters();
  }

  get state(): Mmu["status"] & Record<"par" | "pdr", number[]> {
    return { ...this.status, par: Array.from(this.par), pdr: Array.from(this.pdr) };
  }

  set state({ par, pdr, ...status }) {
    this.status = status;
    this.par.set(par);
    this.pdr.set(pdr);
  }

  get enabled(): boolean {
    return (this.status.mmr0 & ENABLE) !== 0;
  }

  get addressBits(): 16 | 18 | 22 {
    return !this.enabled ? 16 : this.status.mmr3 & MMR3_22_BITS ? 22 : 18;
  }

  /** In maintenance mode only destinations are relocated. */
  get maintaining(): boolean {
    return (this.status.mmr0 & MAINTENANCE) !== 0;
  }

  hasDataSpace(mode: number): boolean {
    return (this.status.mmr3 & DATA_SPACE[mode]) !== 0;
  }

  reset(): void {
    this.status.mmr0 = this.status.mmr3 = 0;
    this.flush();
  }

  /** An offset in the buffer, or the complement of an offset in the I/O page. Throws Abort. */
  locate(mode: number, virtual: number, access: number): number {
    const { mmr0 } = this.status;
    const page = this.pageOf(mode, virtual, access);
    const relocated = mmr0 & ENABLE || (mmr0 & MAINTENANCE && access & DESTINATION);
    if (virtual & 1 && !(access & BYTE)) {
      if (this.model.oddAddressTrap) {
        if (relocated) this.notePage(page);
        throw this.abort("odd-address", ODD_ADDRESS, virtual, access);
      }
      virtual--;
    }
    const physical = relocated ? this.resolve(page, virtual) : this.unmapped(virtual);
    const offset = physical - this.bus.ioBase;
    if (relocated) this.check(page, virtual, access, offset);

    const inMemory = physical < this.bus.memory.length;
    if (!inMemory) {
      const answered = offset >= 0 && this.bus.answers(offset);
      if (relocated && (offset & ~1) === MMR0 - IO_PAGE) {
        // The KB11 does not count an access to MMR0 itself, so that shows the fetch before it.
        this.notePage(
          this.model.kb11 ? this.pageOf(mode, this.cpu.instructionAddress, FETCH) : page,
        );
      }
      if (!answered) {
        if (relocated) this.notePage(page);
        const cause = offset < 0 ? NONEXISTENT_MEMORY : BUS_TIMEOUT;
        throw this.abort("bus-error", cause, virtual, access);
      }
    }
    if (this.observers.anyWatches && access !== FETCH) this.report(mode, virtual, physical, access);
    if (!inMemory) {
      const writesData = (access & (WRITE | INSTRUCTION_SPACE)) === WRITE;
      if (virtual === STATUS_WORD && writesData) this.noteStatusWord(mode, page, offset);
      if (this.roles[offset >> 1] > OWN) this.pageRegisterAccess |= access & DESTINATION || READ;
      return ~offset;
    }
    if (access & WRITE) this.bus.codeGuard?.beforeWrite(physical, 1);
    this.fill(mode, virtual, access);
    return MEMORY + physical;
  }

  /** The physical address, with no side effect. Undefined where a read would abort. */
  peek(mode: number, virtual: number, access: number): number | undefined {
    if (!this.enabled) return this.unmapped(virtual);
    const page = this.pageOf(mode, virtual, access);
    const pdr = this.pdr[page];
    const readable = withinPage(pdr, virtual) && !(onRead[this.accessKey(pdr)] & ABORTED);
    return readable ? this.resolve(page, virtual) : undefined;
  }

  /** The physical address of a word of code, if fetching it has no side effect; else -1. */
  plainFetch(mode: number, virtual: number): number {
    return this.maintaining ? -1 : this.plainAddress(mode, virtual, FETCH);
  }

  /** Enters an address in one of a mode's caches. Says whether that has helped. */
  fillCache(mode: number, kind: number, virtual: number): boolean {
    const cell = cachesOf(mode) + kind + (virtual >> LINE_SHIFT);
    if (this.cells[cell] !== UNCACHED) return false;
    this.fill(mode, virtual, kind === FETCH_CACHE ? FETCH : kind === READ_CACHE ? READ : WRITE);
    return this.cells[cell] !== UNCACHED;
  }

  /** The same for a write that nothing else can now stop, which therefore may set the W bit. */
  fillForWrite(mode: number, virtual: number): boolean {
    if (virtual & 1 || this.isWritten(mode, virtual))
      return this.fillCache(mode, WRITE_CACHE, virtual);
    const page = this.pageOf(mode, virtual, WRITE);
    this.pdr[page] |= WRITTEN;
    if (this.fillCache(mode, WRITE_CACHE, virtual)) return true;
    this.pdr[page] &= ~WRITTEN;
    this.caches.emptyPage(mode, WRITE_CACHE, page & 7);
    return false;
  }

  /** Translated code has come from this page, and must be checked whenever the page moves. */
  noteCode(mode: number, number: number): void {
    this.codePages |= pageBit(mode, number);
    this.cells[BUSY_PAGES] |= this.codePages;
  }

  /** `virtual` is the register's 16-bit address. */
  writePageRegister(virtual: number, value: number): void {
    const { par, pdr } = this.model.mmu!;
    const role = this.roles[(virtual - IO_PAGE) >> 1];
    const page = (role - PDRS) & 0o77;
    if (role >= PARS) this.setPage(page, value & par, this.pdr[page]);
    else this.setPage(page, this.par[page], value & pdr);
  }

  view(mode: number, access: number): PageView[] {
    return Array.from({ length: 8 }, (_, number) => {
      const page = this.pageOf(mode, number << 13, access);
      const [par, pdr] = [this.par[page], this.pdr[page]];
      const edge = (number << 13) | ((pdr >> 2) & 0o17700);
      const first = pdr & EXPANDS_DOWN ? edge : number << 13;
      const last = edge | (pdr & EXPANDS_DOWN ? 0o17777 : 0o77);
      const writable = onWrite[this.accessKey(pdr)] & ABORTED ? "read" : "read-write";
      const allowed = onRead[this.accessKey(pdr)] & ABORTED ? "none" : writable;
      return { par, pdr, first, last, physical: this.relocate(page, first), access: allowed };
    });
  }

  /** Empties every address cache. */
  flush(): void {
    for (const kind of [FETCH_CACHE, READ_CACHE, WRITE_CACHE]) this.caches.empty(kind);
    this.cells[SPLIT_MODES] = 0;
    this.notePageRegisters();
    for (let mode = 0; mode < 4; mode++) {
      this.restamp(mode);
      this.cells[STATUS_WORD_PLAIN + mode] = 0;
      if (this.hasDataSpace(mode)) this.cells[SPLIT_MODES] |= 1 << mode;
    }
  }

  /** Whether a write to this address in data space would leave its page's W bit as it is. */
  isWritten(mode: number, virtual: number): boolean {
    return !this.enabled || (this.pdr[this.pageOf(mode, virtual, WRITE)] & WRITTEN) !== 0;
  }

  /** Makes translated code check its bindings again before it next runs in this mode. */
  restamp(mode: number): void {
    this.stamp = (this.stamp + 1) | 0;
    this.cells[MAP_STAMPS + mode] = this.stamp;
  }

  private pageOf(mode: number, virtual: number, access: number): number {
    const data = !(access & INSTRUCTION_SPACE) && this.hasDataSpace(mode);
    return (mode << 4) | (data ? 8 : 0) | (virtual >> 13);
  }

  /** Only the KB11 has keys that trap. Elsewhere there is no bit 0, and key 4 aborts. */
  private accessKey(pdr: number): number {
    return this.model.kb11 || pdr & 2 ? pdr & 7 : 0;
  }

  private unmapped(virtual: number): number {
    return virtual < IO_PAGE ? virtual : virtual - IO_PAGE + this.bus.ioBase;
  }

  private relocate(page: number, virtual: number): number {
    const sum = (this.par[page] << LINE_SHIFT) + (virtual & 0o17777);
    if (this.status.mmr3 & MMR3_22_BITS) return sum & 0o17777777;
    const address = sum & 0o777777;
    return address < IO_PAGE_18 ? address : address - IO_PAGE_18 + this.bus.ioBase;
  }

  /** On the 11/70 the top 256 KB are the Unibus, and reach memory through its map. */
  private resolve(page: number, virtual: number): number {
    const address = this.relocate(page, virtual);
    const onUnibus = this.model.unibusMap && address >= UNIBUS_WINDOW;
    return onUnibus ? this.bus.mapTransfer(address - UNIBUS_WINDOW) : address;
  }

  private check(page: number, virtual: number, access: number, ioOffset: number): void {
    const { status } = this;
    const pdr = this.pdr[page];
    let errors = (access & WRITE ? onWrite : onRead)[this.accessKey(pdr)];
    const noSuchMode = !this.model.mmu!.full && page >> 4 !== KERNEL && page >> 4 !== USER;
    if (!noSuchMode && !withinPage(pdr, virtual)) errors |= PAGE_LENGTH;
    if (errors & ABORTED) {
      this.notePage(page);
      if (!(status.mmr0 & ABORTED)) {
        this.freeze();
        status.mmr0 |= errors & ABORTED;
      }
      throw this.abort("memory-management", 0, virtual, access);
    }
    // An access to one of the unit's own registers leaves no mark and never traps.
    if (ioOffset >= 0 && this.roles[ioOffset >> 1] !== 0) return;
    if (access & WRITE) this.pdr[page] |= WRITTEN;
    if (errors & TRAPPED) {
      this.pdr[page] |= ACCESSED;
      if ((status.mmr0 & (TRAPPED | TRAP_ENABLE)) === TRAP_ENABLE) this.cpu.requestManagementTrap();
      status.mmr0 |= TRAPPED;
    }
  }

  /** The real MMR0 follows every access, but can only be read by one that comes through here. */
  private notePage(page: number): void {
    if (!(this.status.mmr0 & ABORTED))
      this.status.mmr0 = (this.status.mmr0 & ~LAST_PAGE) | (page << 1);
  }

  private freeze(): void {
    this.status.mmr1 = this.cpu.registerChanges;
    this.status.mmr2 = this.model.mmu!.lateMmr2
      ? this.cells[LAST_FETCH]
      : this.cpu.instructionAddress;
    this.status.mmr0 &= ~INSTRUCTION_COMPLETED;
    if (this.cpu.takingTrap && this.model.kb11) this.status.mmr0 |= INSTRUCTION_COMPLETED;
  }

  private abort(kind: Abort["kind"], cause: number, address: number, access: number): Abort {
    const space = access & INSTRUCTION_SPACE ? "instruction" : "data";
    return new Abort(kind, cause, { address, write: (access & WRITE) !== 0, space });
  }

  private report(mode: number, virtual: number, physical: number, access: number): void {
    const length = access & BYTE ? 1 : 2;
    if (access & READ) this.observers.accessed(mode, { write: false, virtual, physical, length });
    if (access & WRITE) this.observers.accessed(mode, { write: true, virtual, physical, length });
  }

  /** The address in memory, if the access can neither fail nor change a register; else -1. */
  private plainAddress(mode: number, virtual: number, access: number): number {
    let physical = -1;
    if (this.enabled) {
      const page = this.pageOf(mode, virtual, access);
      const pdr = this.pdr[page];
      const plain =
        access & WRITE
          ? !onWrite[this.accessKey(pdr)] && pdr & WRITTEN
          : !onRead[this.accessKey(pdr)];
      if (plain && withinPage(pdr, virtual)) physical = this.relocate(page, virtual);
    } else if (!(this.status.mmr0 & MAINTENANCE) || access === FETCH) {
      physical = this.unmapped(virtual);
    }
    return physical < this.bus.memory.length ? physical : -1;
  }

  private fill(mode: number, virtual: number, access: number): void {
    if (access & INSTRUCTION_SPACE && access !== FETCH) return;
    const write = (access & WRITE) !== 0;
    const line = virtual >> LINE_SHIFT;
    const shift = this.plainAddress(mode, line << LINE_SHIFT, access) - (line << LINE_SHIFT);
    if (shift + (line << LINE_SHIFT) < 0) return;
    let first = line & -FILL_LINES;
    let last = first + FILL_LINES - 1;
    if (this.enabled) {
      const pdr = this.pdr[this.pageOf(mode, virtual, access)];
      const edge = (line & -PAGE_LINES) | ((pdr >> 8) & 0o177);
      if (pdr & EXPANDS_DOWN) first = Math.max(first, edge);
      else last = Math.min(last, edge);
    }
    // Addresses may wrap round, or run past the end of memory.
    first = Math.max(first, -shift >> LINE_SHIFT);
    last = Math.min(last, ((this.addressableBytes - shift) >> LINE_SHIFT) - 1);

    const kind = write ? WRITE_CACHE : access === FETCH ? FETCH_CACHE : READ_CACHE;
    this.caches.enter(mode, kind, first, last, MEMORY + shift);
    const stack = write && mode === KERNEL;
    const watching = this.observers.anyWatches && access !== FETCH;
    const mayNeedCare =
      watching || (stack && (this.cpu.nearStackLimit(first << LINE_SHIFT) || last === LINES - 1));
    for (let each = first; mayNeedCare && each <= last; each++) {
      const address = each << LINE_SHIFT;
      const needsCare =
        (stack && this.cpu.nearStackLimit(address)) ||
        (watching && this.observers.watchesLine(mode, address, address + shift, write));
      if (needsCare) this.cells[cachesOf(mode) + kind + each] = UNCACHED;
    }
  }

  /** How much of memory the present width of addresses can reach. */
  private get addressableBytes(): number {
    return Math.min(
      this.bus.memory.length,
      this.status.mmr3 & MMR3_22_BITS ? IO_PAGE_22 : IO_PAGE_18,
    );
  }

  /** After a write, the page's W bit is set, so another write would change nothing here. */
  private noteStatusWord(mode: number, page: number, offset: number): void {
    const plain = !this.enabled || !onWrite[this.accessKey(this.pdr[page])];
    const watched = this.observers.watchesLine(mode, STATUS_WORD, this.bus.ioBase + offset, true);
    if (plain && !watched && !this.maintaining && offset === STATUS_WORD - IO_PAGE) {
      this.cells[STATUS_WORD_PLAIN + mode] = 1;
    }
  }

  /** Notes whether the kernel reaches the pages' registers where usual, with no other effect. */
  private notePageRegisters(): void {
    const page = this.pageOf(KERNEL, IO_PAGE, READ);
    const isMapped = (virtual: number): boolean =>
      withinPage(this.pdr[page], virtual) &&
      this.relocate(page, virtual) - this.bus.ioBase === virtual - IO_PAGE;
    const mayWrite = this.enabled && !this.maintaining && !onWrite[this.accessKey(this.pdr[page])];
    const physical = this.bus.ioBase;
    const isWatched = this.observers.watchesStretch(KERNEL, IO_PAGE, physical, IO_PAGE_BYTES, true);
    const isPlain = mayWrite && PAGE_REGISTERS.every(isMapped) && !isWatched;
    this.cells[PAGE_REGISTERS_PLAIN] = Number(isPlain);
  }

  /** Writing either register of a page clears its A and W bits. */
  private setPage(page: number, par: number, pdr: number): void {
    const mode = page >> 4;
    const number = page & 7;
    const kept = pdr & ~(ACCESSED | WRITTEN);
    const moved = par !== this.par[page] || kept !== (this.pdr[page] & ~(ACCESSED | WRITTEN));
    this.par[page] = par;
    this.pdr[page] = kept;
    this.caches.emptyPage(mode, WRITE_CACHE, number);
    if (number === 7) this.cells[STATUS_WORD_PLAIN + mode] = 0;
    if (number === 7 && mode === KERNEL) this.notePageRegisters();
    if (!moved) return;
    this.caches.emptyPage(mode, READ_CACHE, number);
    if (page & 8) return;
    this.caches.emptyPage(mode, FETCH_CACHE, number);
    if (this.codePages & pageBit(mode, number)) this.restamp(mode);
    else if (number < 7) this.cells[BUSY_PAGES] &= ~pageBit(mode, number);
  }

  private writeMmr0(value: number): void {
    const before = this.status.mmr0;
    if (value & ABORTED && !(before & ABORTED)) this.freeze();
    const writable = this.model.mmu!.mmr0 & ~(LAST_PAGE | INSTRUCTION_COMPLETED);
    const kept = value & ABORTED ? LAST_PAGE | INSTRUCTION_COMPLETED : LAST_PAGE;
    this.status.mmr0 = (this.status.mmr0 & kept) | (value & writable);
    if ((before ^ value) & (ENABLE | MAINTENANCE)) this.flush();
  }

  private defineRegisters(): void {
    const { mmr3, full } = this.model.mmu!;
    const frozen = (): boolean => (this.status.mmr0 & ABORTED) !== 0;
    const define = (register: Register, role = OWN): void => {
      this.registers.push(register);
      this.roles[(register.address - IO_PAGE) >> 1] = role;
    };
    define({
      name: "MMR0",
      address: MMR0,
      read: () => this.status.mmr0,
      write: (value) => this.writeMmr0(value),
    });
    define({
      name: "MMR1",
      address: 0o177574,
      read: () => (!full ? 0 : frozen() ? this.status.mmr1 : this.cpu.registerChanges),
    });
    define({
      name: "MMR2",
      address: 0o177576,
      read: () => (frozen() ? this.status.mmr2 : this.cpu.instructionAddress),
    });
    if (mmr3) {
      define({
        name: "MMR3",
        address: 0o172516,
        read: () => this.status.mmr3,
        write: (value) => {
          this.status.mmr3 = value & mmr3;
          this.flush();
        },
      });
    }
    for (const { name, kind, address, page } of pageRegisters(full)) {
      const read = (): number => this[kind][page];
      const write = (value: number): void => this.writePageRegister(address, value);
      define({ name, address, read, write }, (kind === "par" ? PARS : PDRS) + page);
    }
  }
}
