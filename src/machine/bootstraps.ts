/**
 * The programs that `boot` puts in memory. A disk's or magtape's reads the first block to address
 * 0 and jumps there, with the unit in r0 and the controller's address in r1, as DEC's ROMs do.
 */
import type { DriveName } from "./types.ts";

export interface Bootstrap {
  readonly address: number;
  readonly words: readonly number[];
}

const ADDRESS = 0o2000;

/** Each ends with this, so a failed bootstrap stops at its last word. */
// prettier-ignore
const enter = (unit: number): number[] => [
  0o005711, 0o100403,          //     tst (r1); bmi 9f
  0o012700, unit,              //     mov $unit,r0
  0o005007,                    //     clr pc
  0o000000,                    // 9:  halt
];

/** 1: tstb (r1); bpl 1b */
const awaitDone = [0o105711, 0o100376];

// prettier-ignore
const rk = (unit: number): number[] => [
  0o012701, 0o177404,            //   mov $rkcs,r1
  0o012761, unit << 13, 6,       //   mov $drive,6(r1)
  0o012761, 0o177000, 2,         //   mov $-512.,2(r1)
  0o012711, 0o5, ...awaitDone,   //   mov $read,(r1)
  ...enter(unit),
];

// prettier-ignore
const rl = (unit: number): number[] => [
  0o012701, 0o174400,                          // mov $rlcs,r1
  0o012761, 0o13, 4,                           // mov $reset,4(r1)
  0o012711, (unit << 8) | 0o4, ...awaitDone,   // mov $getstatus,(r1)
  0o012761, 0o177601, 4,                       // mov $allthewayout,4(r1)
  0o012711, (unit << 8) | 0o6, ...awaitDone,   // mov $seek,(r1)
  0o005061, 4,                                 // clr 4(r1)
  0o012761, 0o177000, 6,                       // mov $-512.,6(r1)
  0o012711, (unit << 8) | 0o14, ...awaitDone,  // mov $read,(r1)
  ...enter(unit),
];

/** Unix tapes start with the boot block and DEC's with a label, so a short record is passed over. */
// prettier-ignore
const tm = (unit: number): number[] => [
  0o012701, 0o172522,                             //     mov $mtc,r1
  0o012711, (unit << 8) | 0o60017, ...awaitDone,  //     mov $rewind,(r1)
  0o005061, 4,                                    // 2:  clr 4(r1)
  0o012761, 0o176000, 2,                          //     mov $-1024.,2(r1)
  0o012711, (unit << 8) | 0o60003, ...awaitDone,  //     mov $read,(r1)
  0o005711, 0o100404,                             //     tst (r1); bmi 3f
  0o026127, 4, 0o200, 0o103761,                   //     cmp 4(r1),$128.; blo 2b
  ...enter(unit),                                 // 3:
];

/** Loads an absolute-format tape. It sums in r0, and halts at a fault or an odd start address. */
// prettier-ignore
const absoluteLoader = [
  0o010706,            //        mov pc,sp
  0o005746,            //        tst -(sp)
  0o012701, 0o177550,  //        mov $177550,r1
  0o005000,            // block: clr r0
  0o004767, 0o000104,  //        jsr pc,byte
  0o005303,            //        dec r3
  0o001373,            //        bne block
  0o004767, 0o000074,  //        jsr pc,byte
  0o004767, 0o000050,  //        jsr pc,word
  0o010402,            //        mov r4,r2
  0o004767, 0o000042,  //        jsr pc,word
  0o162702, 0o000006,  //        sub $6,r2
  0o010205,            //        mov r2,r5
  0o004767, 0o000050,  // data:  jsr pc,byte
  0o005302,            //        dec r2
  0o002402,            //        blt check
  0o110324,            //        movb r3,(r4)+
  0o000772,            //        br data
  0o105700,            // check: tstb r0
  0o001027,            //        bne stop
  0o005705,            //        tst r5
  0o001347,            //        bne block
  0o032704, 0o000001,  //        bit $1,r4
  0o001022,            //        bne stop
  0o000114,            //        jmp (r4)
  0o004767, 0o000014,  // word:  jsr pc,byte
  0o010304,            //        mov r3,r4
  0o004767, 0o000006,  //        jsr pc,byte
  0o000303,            //        swab r3
  0o050304,            //        bis r3,r4
  0o000207,            //        rts pc
  0o005211,            // byte:  inc (r1)
  0o032711, 0o100200,  // 1:     bit $100200,(r1)
  0o001775,            //        beq 1b
  0o100404,            //        bmi stop
  0o016103, 0o000002,  //        mov 2(r1),r3
  0o060300,            //        add r3,r0
  0o000207,            //        rts pc
  0o000000,            // stop:  halt
];

export function bootstrapFor(drive: DriveName, memoryBytes: number): Bootstrap {
  if (drive === "ptr") {
    return { address: Math.min(memoryBytes, 0o160000) - 0o300, words: absoluteLoader };
  }
  const program = { rk, rl, tm }[drive.slice(0, 2)]!;
  return { address: ADDRESS, words: program(Number(drive[2])) };
}
