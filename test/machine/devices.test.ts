/** Each device, driven through its registers as a guest would. */
import { describe, expect, test } from "vitest";
import { writePaperTape } from "../../src/formats/paper-tape.ts";
import { Machine } from "../../src/machine/machine.ts";
import type { DriveName, Input, MachineOptions } from "../../src/machine/types.ts";
import { bare, bytesOf, Operator, poke, pokeRegister, runToHalt } from "../support/machine.ts";

/** A machine that only waits. Its priority is 7, until `nextInterrupt` lowers it. */
function rig(options: MachineOptions = {}, ...inputs: Input[]) {
  const { machine } = bare("1: wait; br 1b", options);
  machine.input({ kind: "write-register", register: "psw", value: 0o340 });
  for (const input of inputs) machine.input(input);
  const pass = (time = 2000) => machine.run({ untilTime: machine.time + time, skipIdle: true });
  /** Writes registers, given as address and value in turn, and lets the device finish. */
  const give = (...pairs: number[]) => {
    for (let at = 0; at < pairs.length; at += 2) pokeRegister(machine, pairs[at], pairs[at + 1]);
    pass();
  };
  const nextInterrupt = () => {
    machine.input({ kind: "write-register", register: "psw", value: 0 });
    return runToHalt(machine).vector;
  };
  return {
    machine,
    pass,
    give,
    nextInterrupt,
    get: (address: number) => machine.peekWord(address, "kernel")!,
  };
}

const attach = (drive: DriveName, image: Uint8Array, readOnly = false): Input => ({
  kind: "attach",
  drive,
  image,
  readOnly,
});

/** Each word holds its own number. */
const counting = (words: number) =>
  new Uint8Array(Uint16Array.from({ length: words }, (_, at) => at).buffer);

describe("RK11", () => {
  const [RKDS, RKER, RKCS, RKWC, RKBA, RKDA] = [0, 2, 4, 6, 8, 10].map((at) => 0o177400 + at);
  const [WRITE, READ, SEEK, LOCK] = [3, 5, 0o11, 0o17];
  const image = counting(8192);

  test("a read moves the words, steps the registers and interrupts", () => {
    const { give, get, nextInterrupt } = rig({}, attach("rk5", image));
    give(RKDA, 0o120013, RKBA, 0o4000, RKWC, -300, RKCS, READ | 0o100);
    expect([get(0o4000), get(0o4000 + 598), get(0o4000 + 600)]).toEqual([
      11 * 256,
      11 * 256 + 299,
      0,
    ]);
    expect([get(RKWC), get(RKBA), get(RKDA), get(RKER)]).toEqual([0, 0o4000 + 600, 0o120021, 0]);
    expect(nextInterrupt()).toBe(0o220);
  });

  test("a short write fills its sector with zeros, and the image that was attached keeps every byte", () => {
    const { machine, give } = rig({}, attach("rk0", image));
    poke(machine, 0o4000, 7);
    give(RKDA, 1, RKBA, 0o4000, RKWC, -1, RKCS, WRITE);
    expect(machine.peekMedium("rk0", 512, 4)).toEqual(bytesOf(7, 0));
    expect(image).toEqual(counting(8192));
  });

  test("past the end of memory the word count says how much was left", () => {
    const { give, get } = rig({ memoryBytes: 16 * 1024 }, attach("rk0", image));
    give(RKBA, 0o37760, RKWC, -256, RKCS, READ);
    expect([get(RKER), get(RKWC), get(RKBA), get(0o37776)]).toEqual([
      0o2000,
      0o200000 - 248,
      0o40000,
      7,
    ]);
    expect(get(RKCS) & 0o140200).toBe(0o140200);
  });

  test.each([
    ["no drive", 0o20000, READ, 0o200],
    ["no such cylinder", 203 << 5, READ, 0o100],
    ["no such sector", 12, READ, 0o40],
    ["running off the pack", (202 << 5) | 0o33, READ, 0o40000],
    ["a read-only pack", 0, WRITE, 0o20000],
  ])("%s is an error", (_, rkda, command, error) => {
    const { give, get } = rig({}, attach("rk0", image, true));
    give(RKDA, rkda, RKBA, 0o4000, RKWC, -512, RKCS, command);
    expect(get(RKER)).toBe(error);
  });

  test("the guest can lock a drive", () => {
    const { give, get } = rig({}, attach("rk0", image));
    give(RKCS, LOCK);
    give(RKWC, -1, RKCS, WRITE);
    expect([get(RKDS) & 0o40, get(RKER)]).toEqual([0o40, 0o20000]);
  });

  test("seeks overlap, and the shorter one ends first", () => {
    const period: Input = { kind: "period-speed", on: true };
    const { give, get, pass } = rig({}, attach("rk0", image), attach("rk1", image), period);
    const ready = () => [0, 0o20000].map((drive) => (give(RKDA, drive), (get(RKDS) & 0o100) !== 0));
    give(RKDA, 200 << 5, RKCS, SEEK);
    give(RKDA, 0o20000 | (20 << 5), RKCS, SEEK);
    expect(ready()).toEqual([false, false]);
    pass(10_000);
    expect(ready()).toEqual([false, true]);
    pass(40_000);
    expect(ready()).toEqual([true, true]);
  });

  test("on an 11/70 a transfer goes through the Unibus map", () => {
    const { machine, give } = rig({ model: "11/70" }, attach("rk0", image));
    give(0o170204, 0o100, 0o170206, 0o20, 0o172516, 0o40);
    give(RKDA, 1, RKBA, 0o20002, RKWC, -1, RKCS, READ);
    expect(machine.peekPhysicalWord(0o4000102)).toBe(256);
  });
});

describe("RL11", () => {
  const [RLCS, RLBA, RLDA, RLMP] = [0, 2, 4, 6].map((at) => 0o174400 + at);
  const image = counting(40 * 128 * 4);

  test("the status word tells an RL02 from an RL01", () => {
    const kinds = [5_242_880, 10_485_760].map((bytes) => {
      const { give, get } = rig({}, attach("rl0", new Uint8Array(bytes)));
      give(RLDA, 0o13, RLCS, 4);
      return get(RLMP);
    });
    expect(kinds).toEqual([0o35, 0o235]);
  });

  test("a read finds its sector only after a seek to the track", () => {
    const { give, get, nextInterrupt } = rig({}, attach("rl0", image));
    const read = () => give(RLDA, (3 << 6) | 2, RLBA, 0o4000, RLMP, -4, RLCS, 0o114);
    read();
    expect(get(RLCS) & 0o136000).toBe(0o112000);
    give(RLDA, (1 << 7) | 0o25, RLCS, 6);
    read();
    expect([get(RLCS) & 0o136000, get(0o4000)]).toEqual([0, (3 * 40 + 2) * 128]);
    expect(nextInterrupt()).toBe(0o160);
  });

  test("a write stops at the end of the track", () => {
    const { machine, give, get } = rig({}, attach("rl0", image));
    give(RLDA, 39, RLBA, 0o4000, RLMP, -256, RLCS, 0o12);
    expect([get(RLCS) & 0o100000, get(RLMP)]).toEqual([0o100000, 0o200000 - 128]);
    expect(machine.peekMedium("rl0", 40 * 256 - 2, 4)).toEqual(bytesOf(0, 40 * 128));
  });
});

describe("TM11", () => {
  const [MTS, MTC, MTBRC, MTCMA] = [0, 2, 4, 6].map((at) => 0o172520 + at);
  const [READ, WRITE, MARK, BACK, REWIND] = [3, 5, 7, 0o13, 0o17];

  test("records and marks are written in SIMH's form, and read back", () => {
    const { machine, give, get } = rig({}, attach("tm0", new Uint8Array()));
    poke(machine, 0o4000, 0x0201, 0x0403);
    give(MTCMA, 0o4000, MTBRC, -3, MTC, WRITE);
    give(MTC, MARK);
    expect(machine.mediumImage("tm0")).toEqual(bytesOf(3, 0, 0x0201, 3, 3, 0, 0, 0));
    give(MTC, REWIND);
    give(MTCMA, 0o5000, MTBRC, -10, MTC, READ);
    expect([get(0o5000), get(0o5002), get(MTBRC)]).toEqual([0x0201, 3, 0o200000 - 7]);
    give(MTC, READ);
    expect(get(MTS) & 0o40000).toBe(0o40000);
    give(MTBRC, -1, MTC, BACK);
    give(MTBRC, -1, MTC, BACK);
    expect(get(MTS) & 0o40).toBe(0o40);
  });

  test("a record that is cut short is a bad tape", () => {
    const { give, get } = rig({}, attach("tm0", bytesOf(512, 0, 1, 2)));
    give(MTBRC, -512, MTC, READ);
    expect(get(MTS) & 0o400).toBe(0o400);
  });
});

describe("bootstraps", () => {
  const block = new Uint8Array(512);
  block.set(bytesOf(0o12702, 0o123, 0));
  const framed = Uint8Array.from([...bytesOf(512, 0), ...block, ...bytesOf(512, 0)]);
  const paper = writePaperTape({ blocks: [{ address: 0o1000, bytes: block }], start: 0o1000 });

  test.each<[DriveName, Uint8Array]>([
    ["rk3", block],
    ["rl1", block],
    ["tm0", framed],
    ["ptr", paper],
  ])("%s loads and starts what is on it", (drive, image) => {
    expect(runToHalt(Operator.boot({ [drive]: image }).machine).r[2]).toBe(0o123);
  });
});

describe("characters and the clock", () => {
  test.each([
    ["console", 0o177560, 0o60],
    ["dc7", 0o174070, 0o370],
    ["dl1", 0o176510, 0o410],
  ] as const)("%s echoes all that is typed at once, by interrupt", (line, address, vector) => {
    const { machine } =
      bare(`mov $echo,*$${vector.toString(8)}; mov $340,*$${(vector + 2).toString(8)}
      mov $${address.toString(8)},r1; mov $100,(r1); 1: wait; br 1b
      echo: movb 2(r1),6(r1); rti`);
    const operator = new Operator(machine);
    operator.type("one two three", line);
    expect(operator.expect(/three/, line, 1e6)).toBe("one two three");
  });

  test.each([
    ["printer", 0o177514, 0o200],
    ["punch", 0o177554, 0o74],
  ])("the %s takes eight bits and interrupts", (port, address, vector) => {
    const { machine } = bare(`mov $${address}.,r1; mov $301,2(r1); mov $100,(r1); wait`);
    const sent: unknown[] = [];
    machine.onOutput = (...output) => sent.push(output);
    expect([sent, runToHalt(machine).vector]).toEqual([[[port, 0o301]], vector]);
  });

  test("the paper-tape reader reports the end of its tape", () => {
    const { give, get } = rig({}, attach("ptr", Uint8Array.of(9)));
    give(0o177550, 1);
    expect([get(0o177550), get(0o177552)]).toEqual([0o200, 9]);
    give(0o177550, 1);
    expect(get(0o177550)).toBe(0o100000);
  });

  test("at period speed the console prints 30 characters a second", () => {
    const { machine } = bare(
      "mov $30.,r0; 1: clr *$177566; 2: tstb *$177564; bpl 2b; sob r0,1b; halt",
      { model: "11/23" },
    );
    machine.input({ kind: "write-register", register: "psw", value: 0o340 });
    machine.input({ kind: "period-speed", on: true });
    runToHalt(machine);
    expect(machine.time / machine.periodSpeed).toBeCloseTo(1, 2);
  });

  test("a guest that waits keeps time without running instructions", () => {
    const { machine } = bare("mov $2f,*$100; mov $100,*$177546; 1: wait; br 1b; 2: inc r0; rti");
    expect(machine.run()).toEqual({ reason: "idle", wakeTime: machine.tickLength });
    machine.run({ untilTime: 60.5 * machine.tickLength - 0.5, skipIdle: true });
    expect(machine.register(0)).toBe(60);
    expect(machine.instructions).toBeLessThan(300);
  });

  test("the guest reads the switches and writes the lights at one address", () => {
    const { machine } = bare("mov *$177570,r0; com r0; mov r0,*$177570; halt");
    machine.input({ kind: "switches", value: 0o52525 });
    runToHalt(machine);
    expect(machine.lights().display).toBe(0o125252);
  });

  test("the host link stops the run with a request, and its reply writes memory", () => {
    const { machine } = bare(
      "mov $4000,*$167702; inc *$167700; 1: tstb *$167700; bpl 1b; mov *$4000,r0; halt",
    );
    expect(machine.run()).toEqual({ reason: "host-request", request: { id: 1, address: 0o4000 } });
    machine.input({ kind: "reply", id: 1, writes: [{ address: 0o4000, bytes: bytesOf(42) }] });
    expect(runToHalt(machine).r[0]).toBe(42);
  });
});

test("a program can be toggled in and started from the panel", () => {
  const machine = new Machine();
  const press = (key: "load-address" | "deposit" | "start", value: number) => {
    machine.input({ kind: "switches", value });
    machine.input({ kind: "panel", key });
  };
  press("load-address", 0o1000);
  for (const word of [0o12700, 0o52, 0]) press("deposit", word);
  press("load-address", 0o1000);
  press("start", 0);
  runToHalt(machine);
  expect(machine.lights()).toMatchObject({ state: "halt", address: 0o1006, data: 0o52 });
});
