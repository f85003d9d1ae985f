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
  cachesOf,
  FETCH_CACHE,
  KERNEL,
  LAST_FETCH,
  LINE_SHIFT,
  LINES,
  MAP_STAMPS,
  MEMORY,
  READ_CACHE,
  SPLIT_MODES,
  STATUS_WORD,
  STATUS_WORD_PLAIN,
  UNCACHED,
  USER,
  WRITE_CACHE,
} from "./storage.ts";
import type { PageView } from "./types.ts";

const UNIBUS_WINDOW = 0o17000000;

// The roles of words in the I/O page.
const OWN = 1;
const PDR = 0o100;
const PAR = 0o200;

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
  /** Pages are numbered as in MMR0: mode, then space, then the top three bits of the address. */
  state = {
    mmr0: 0,
    mmr1: 0,
    mmr2: 0,
    mmr3: 0,
    par: Array.from({ length: 64 }, () => 0),
    pdr: Array.from({ length: 64 }, () => 0),
  };
  /** For each mode, a bit for each virtual page that translated code has come from. */
  readonly codePages = [0, 0, 0, 0];
  readonly caches: AddressCaches;
  /** For each word of the I/O page: 0, OWN for the unit's registers, or a page's PDR or PAR. */
  private readonly roles = new Uint8Array(IO_PAGE_BYTES / 2);
  /** The access by which a page's register was last reached, for the translator to see and clear. */
  pageRegisterAccess = 0;
  private stamp = 0;

  constructor(
    private readonly cells: Int32Array,
    private readonly model: Model,
    private readonly bus: Bus,
    private readonly observers: Observers,
    private readonly cpu: MmuClient,
  ) {
    this.caches = new AddressCaches(cells);
    this.flush();
    if (model.mmu) this.defineRegisters();
  }

  get enabled(): boolean {
    return (this.state.mmr0 & ENABLE) !== 0;
  }

  get addressBits(): 16 | 18 | 22 {
    return !this.enabled ? 16 : this.state.mmr3 & MMR3_22_BITS ? 22 : 18;
  }

  /** In maintenance mode only destinations are relocated. */
  get maintaining(): boolean {
    return (this.state.mmr0 & MAINTENANCE) !== 0;
  }

  hasDataSpace(mode: number): boolean {
    return (this.state.mmr3 & DATA_SPACE[mode]) !== 0;
  }

  reset(): void {
    this.state.mmr0 = this.state.mmr3 = 0;
    this.flush();
  }

  /** An offset in the buffer, or the complement of an offset in the I/O page. Throws Abort. */
  locate(mode: number, virtual: number, access: number): number {
    const { mmr0 } = this.state;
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
      if (virtual === STATUS_WORD && access & WRITE) this.noteStatusWord(mode, page, offset);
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
    const pdr = this.state.pdr[page];
    const readable = withinPage(pdr, virtual) && !(onRead[this.accessKey(pdr)] & ABORTED);
    return readable ? this.resolve(page, virtual) : undefined;
  }

  /** The physical address of a word of code, if fetching it has no side effect; else -1. */
  plainFetch(mode: number, virtual: number): number {
    return this.maintaining ? -1 : this.plainAddress(mode, virtual, FETCH);
  }

  /** Enters an address in the cache that starts at this cell. Says whether that has helped. */
  fillCache(cache: number, virtual: number): boolean {
    const cell = cache + (virtual >> LINE_SHIFT);
    if (this.cells[cell] !== UNCACHED) return false;
    const mode = ((cache - cachesOf(0)) / (3 * LINES)) | 0;
    const kind = cache - cachesOf(mode);
    this.fill(mode, virtual, kind === FETCH_CACHE ? FETCH : kind === READ_CACHE ? READ : WRITE);
    return this.cells[cell] !== UNCACHED;
  }

  /** A page's register at a kernel address, if reaching it would have no other effect; else -1. */
  readPageRegister(virtual: number): number {
    const { state, roles, observers } = this;
    const page = this.pageOf(KERNEL, virtual, READ);
    const physical = this.relocate(page, virtual);
    const pdr = state.pdr[page];
    const plain =
      (state.mmr0 & (ENABLE | MAINTENANCE)) === ENABLE &&
      !onWrite[this.accessKey(pdr)] &&
      withinPage(pdr, virtual) &&
      physical - this.bus.ioBase === virtual - IO_PAGE &&
      !(observers.anyWatches && observers.watchesLine(KERNEL, virtual, physical, true));
    const role =
      plain && virtual >= IO_PAGE && !(virtual & 1) ? roles[(virtual - IO_PAGE) >> 1] : 0;
    return role <= OWN ? -1 : (role & PAR ? state.par : state.pdr)[role & 0o77];
  }

  /** Writes one that `readPageRegister` has just read. */
  writePageRegister(virtual: number, value: number): void {
    const { par, pdr } = this.model.mmu!;
    const role = this.roles[(virtual - IO_PAGE) >> 1];
    const page = role & 0o77;
    if (role & PAR) this.setPage(page, value & par, this.state.pdr[page]);
    else this.setPage(page, this.state.par[page], value & pdr);
  }

  view(mode: number, access: number): PageView[] {
    return Array.from({ length: 8 }, (_, number) => {
      const page = this.pageOf(mode, number << 13, access);
      const [par, pdr] = [this.state.par[page], this.state.pdr[page]];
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
    for (let mode = 0; mode < 4; mode++) {
      this.restamp(mode);
      this.cells[STATUS_WORD_PLAIN + mode] = 0;
      if (this.hasDataSpace(mode)) this.cells[SPLIT_MODES] |= 1 << mode;
    }
  }

  /** Whether a write to this address in data space would leave its page's W bit as it is. */
  isWritten(mode: number, virtual: number): boolean {
    return !this.enabled || (this.state.pdr[this.pageOf(mode, virtual, WRITE)] & WRITTEN) !== 0;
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
    const sum = (this.state.par[page] << LINE_SHIFT) + (virtual & 0o17777);
    if (this.state.mmr3 & MMR3_22_BITS) return sum & 0o17777777;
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
    const { state } = this;
    const pdr = state.pdr[page];
    let errors = (access & WRITE ? onWrite : onRead)[this.accessKey(pdr)];
    const noSuchMode = !this.model.mmu!.full && page >> 4 !== KERNEL && page >> 4 !== USER;
    if (!noSuchMode && !withinPage(pdr, virtual)) errors |= PAGE_LENGTH;
    if (errors & ABORTED) {
      this.notePage(page);
      if (!(state.mmr0 & ABORTED)) {
        this.freeze();
        state.mmr0 |= errors & ABORTED;
      }
      throw this.abort("memory-management", 0, virtual, access);
    }
    // An access to one of the unit's own registers leaves no mark and never traps.
    if (ioOffset >= 0 && this.roles[ioOffset >> 1] !== 0) return;
    if (access & WRITE) state.pdr[page] |= WRITTEN;
    if (errors & TRAPPED) {
      state.pdr[page] |= ACCESSED;
      if ((state.mmr0 & (TRAPPED | TRAP_ENABLE)) === TRAP_ENABLE) this.cpu.requestManagementTrap();
      state.mmr0 |= TRAPPED;
    }
  }

  /** The real MMR0 follows every access, but can only be read by one that comes through here. */
  private notePage(page: number): void {
    if (!(this.state.mmr0 & ABORTED))
      this.state.mmr0 = (this.state.mmr0 & ~LAST_PAGE) | (page << 1);
  }

  private freeze(): void {
    this.state.mmr1 = this.cpu.registerChanges;
    this.state.mmr2 = this.model.mmu!.lateMmr2
      ? this.cells[LAST_FETCH]
      : this.cpu.instructionAddress;
    this.state.mmr0 &= ~INSTRUCTION_COMPLETED;
    if (this.cpu.takingTrap && this.model.kb11) this.state.mmr0 |= INSTRUCTION_COMPLETED;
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
      const pdr = this.state.pdr[page];
      const plain =
        access & WRITE
          ? !onWrite[this.accessKey(pdr)] && pdr & WRITTEN
          : !onRead[this.accessKey(pdr)];
      if (plain && withinPage(pdr, virtual)) physical = this.relocate(page, virtual);
    } else if (!(this.state.mmr0 & MAINTENANCE) || access === FETCH) {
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
      const pdr = this.state.pdr[this.pageOf(mode, virtual, access)];
      const edge = (line & -PAGE_LINES) | ((pdr >> 8) & 0o177);
      if (pdr & EXPANDS_DOWN) first = Math.max(first, edge);
      else last = Math.min(last, edge);
    }
    // Addresses may wrap round, or run past the end of memory.
    first = Math.max(first, -shift >> LINE_SHIFT);
    last = Math.min(last, ((this.addressableBytes - shift) >> LINE_SHIFT) - 1);

    const cache =
      cachesOf(mode) + (write ? WRITE_CACHE : access === FETCH ? FETCH_CACHE : READ_CACHE);
    this.caches.enter(cache + first, cache + last, MEMORY + shift);
    const stack = write && mode === KERNEL;
    const watching = this.observers.anyWatches && access !== FETCH;
    const mayNeedCare =
      watching || (stack && (this.cpu.nearStackLimit(first << LINE_SHIFT) || last === LINES - 1));
    for (let each = first; mayNeedCare && each <= last; each++) {
      const address = each << LINE_SHIFT;
      const needsCare =
        (stack && this.cpu.nearStackLimit(address)) ||
        (watching && this.observers.watchesLine(mode, address, address + shift, write));
      if (needsCare) this.cells[cache + each] = UNCACHED;
    }
  }

  /** How much of memory the present width of addresses can reach. */
  private get addressableBytes(): number {
    return Math.min(
      this.bus.memory.length,
      this.state.mmr3 & MMR3_22_BITS ? IO_PAGE_22 : IO_PAGE_18,
    );
  }

  /** After a write, the page's W bit is set, so another write would change nothing here. */
  private noteStatusWord(mode: number, page: number, offset: number): void {
    const plain = !this.enabled || !onWrite[this.accessKey(this.state.pdr[page])];
    const watched = this.observers.watchesLine(mode, STATUS_WORD, this.bus.ioBase + offset, true);
    if (plain && !watched && !this.maintaining && offset === STATUS_WORD - IO_PAGE) {
      this.cells[STATUS_WORD_PLAIN + mode] = 1;
    }
  }

  /** Writing either register of a page clears its A and W bits. */
  private setPage(page: number, par: number, pdr: number): void {
    const mode = page >> 4;
    const number = page & 7;
    const kept = pdr & ~(ACCESSED | WRITTEN);
    const moved =
      par !== this.state.par[page] || kept !== (this.state.pdr[page] & ~(ACCESSED | WRITTEN));
    this.state.par[page] = par;
    this.state.pdr[page] = kept;
    this.caches.emptyPage(mode, WRITE_CACHE, number);
    if (number === 7) this.cells[STATUS_WORD_PLAIN + mode] = 0;
    if (!moved) return;
    this.caches.emptyPage(mode, READ_CACHE, number);
    if (page & 8) return;
    this.caches.emptyPage(mode, FETCH_CACHE, number);
    if (this.codePages[mode] & (1 << number)) this.restamp(mode);
  }

  private writeMmr0(value: number): void {
    const before = this.state.mmr0;
    if (value & ABORTED && !(before & ABORTED)) this.freeze();
    const writable = this.model.mmu!.mmr0 & ~(LAST_PAGE | INSTRUCTION_COMPLETED);
    const kept = value & ABORTED ? LAST_PAGE | INSTRUCTION_COMPLETED : LAST_PAGE;
    this.state.mmr0 = (this.state.mmr0 & kept) | (value & writable);
    if ((before ^ value) & (ENABLE | MAINTENANCE)) this.flush();
  }

  private defineRegisters(): void {
    const { mmr3, full } = this.model.mmu!;
    const frozen = (): boolean => (this.state.mmr0 & ABORTED) !== 0;
    const define = (register: Register, role = OWN): void => {
      this.registers.push(register);
      this.roles[(register.address - IO_PAGE) >> 1] = role;
    };
    define({
      name: "MMR0",
      address: MMR0,
      read: () => this.state.mmr0,
      write: (value) => this.writeMmr0(value),
    });
    define({
      name: "MMR1",
      address: 0o177574,
      read: () => (!full ? 0 : frozen() ? this.state.mmr1 : this.cpu.registerChanges),
    });
    define({
      name: "MMR2",
      address: 0o177576,
      read: () => (frozen() ? this.state.mmr2 : this.cpu.instructionAddress),
    });
    if (mmr3) {
      define({
        name: "MMR3",
        address: 0o172516,
        read: () => this.state.mmr3,
        write: (value) => {
          this.state.mmr3 = value & mmr3;
          this.flush();
        },
      });
    }
    for (const { name, kind, address, page } of pageRegisters(full)) {
      const read = (): number => this.state[kind][page];
      const write = (value: number): void => this.writePageRegister(address, value);
      define({ name, address, read, write }, (kind === "par" ? PAR : PDR) | page);
    }
  }
}
