/** The packs that Sixth makes, and how much of each a file system may have. */
import { setWord } from "../formats/words.ts";
import { BLOCK_SIZE } from "./layout.ts";
import { Volume } from "./volume.ts";

export interface DriveType {
  blocks: number;
  /** The blocks before an RL pack's last track, which DEC keeps for the list of bad sectors. */
  usable: number;
}

export const drives = {
  rk05: { blocks: 4872, usable: 4872 },
  rl01: { blocks: 10240, usable: 10220 },
  rl02: { blocks: 20480, usable: 20460 },
} satisfies Record<string, DriveType>;

export type Drive = keyof typeof drives;

const BLOCKS_PER_INODE = 4;
const SERIAL_NUMBER = 1975;

/** DEC standard 144 with no sector listed: a serial number, two zero words, then all ones. */
export function writeBadSectorTrack(image: Uint8Array, drive: Drive): void {
  const { blocks, usable } = drives[drive];
  for (let block = usable; block < blocks; block++) {
    const record = image.subarray(block * BLOCK_SIZE, (block + 1) * BLOCK_SIZE).fill(0o377);
    if ((block - usable) % 2 === 0) setWord(record.fill(0, 0, 8), 0, SERIAL_NUMBER);
  }
}

/** An empty file system that fills a pack. */
export function formatFor(drive: Drive, options: { inodes?: number; time?: number } = {}): Volume {
  const { blocks, usable } = drives[drive];
  const inodes = options.inodes ?? Math.floor(usable / BLOCKS_PER_INODE);
  const volume = Volume.format({ blocks: usable, imageBlocks: blocks, inodes, time: options.time });
  writeBadSectorTrack(volume.image, drive);
  return volume;
}
