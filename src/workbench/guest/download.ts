/** Gets the packs of genuine V6, and keeps them in the user's data folder. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { messageOf, UserError } from "../../formats/user-error.ts";
import { readHostFile, writeHostFile } from "../binaries.ts";
import { dataFolder } from "../paths.ts";

export interface PackSource {
  /** Of the folder that holds the packs, with a final slash. */
  url: string;
  /** The root pack first. */
  packs: readonly { name: string; sha256: string }[];
}

const REPOSITORY = "pcollinson/unixv6-extras";
const COMMIT = "e7f073171cd0e6662d9821fdb4f4d22a370babed";

export const V6_SOURCE: PackSource = {
  url: `https://raw.githubusercontent.com/${REPOSITORY}/${COMMIT}/simh/`,
  packs: [
    { name: "rk0.gz", sha256: "85bd15f27962f0eb7f42565a272b5ed994775940ae6f42d7ee7cdc47e481bfd8" },
    { name: "rk1.gz", sha256: "4af2230dcac60e04a3ba32844689d840c7fa304117e7493a3c125bbc34fabc39" },
    { name: "rk2.gz", sha256: "1d159bf3479d829a3a0c623584fa7c12bec48e66255b86738b9d7941f6640ee6" },
  ],
};

export const V6_LICENCE = [
  "The Sixth Edition is not part of Sixth. On 23 January 2002 Caldera International, which then " +
    "held it, gave everyone a free licence to use, change and pass on its source and binaries.",
  "In short: a copy must keep Caldera's copyright notice, the conditions and the disclaimer; " +
    "advertising must give Caldera credit; its name may not be used to promote a product; and " +
    "there is no warranty of any kind.",
  `This is only a summary. The licence itself is kept with the packs, at\nhttps://github.com/${REPOSITORY}/tree/${COMMIT}`,
].join("\n\n");

export interface DownloadOptions {
  source?: PackSource;
  signal?: AbortSignal;
  report?: (fraction: number) => void;
  /** Milliseconds of silence after which the server is given up. */
  patience?: number;
}

/** More than an RK05 holds. */
const MAX_PACK_BYTES = 4 << 20;

function v6Folder(): string {
  return join(dataFolder(), "v6");
}

function sumOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

function isKept({ name, sha256 }: PackSource["packs"][number]): boolean {
  const path = join(v6Folder(), name);
  return existsSync(path) && sumOf(readHostFile(path)) === sha256;
}

/** The paths of the root, source and manual packs, if all are there and whole. */
export function installedV6({ packs } = V6_SOURCE): string[] | undefined {
  return packs.every(isKept) ? packs.map(({ name }) => join(v6Folder(), name)) : undefined;
}

async function receive(
  url: string,
  { signal, report, patience = 30_000 }: DownloadOptions,
): Promise<Uint8Array> {
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(new Error("the server does not answer")), patience);
  try {
    const signals = signal ? [signal, silence.signal] : [silence.signal];
    const response = await fetch(url, { signal: AbortSignal.any(signals) });
    if (!response.ok || !response.body) throw new Error(`the server answers ${response.status}`);
    const expected = Number(response.headers.get("content-length"));
    const parts: Uint8Array[] = [];
    let received = 0;
    for await (const part of response.body as unknown as AsyncIterable<Uint8Array>) {
      timer.refresh();
      parts.push(part);
      received += part.length;
      if (received > MAX_PACK_BYTES) throw new Error("it is too large to be the pack");
      if (expected > 0) report?.(Math.min(1, received / expected));
    }
    return Buffer.concat(parts);
  } finally {
    clearTimeout(timer);
  }
}

/** Only whole packs are kept, so a download that was cut short goes on with the next one. */
export async function downloadV6(options: DownloadOptions = {}): Promise<string[]> {
  const { source = V6_SOURCE, signal, report } = options;
  const folder = v6Folder();
  mkdirSync(folder, { recursive: true });
  for (const [index, pack] of source.packs.entries()) {
    const progress = (fraction: number): void => report?.((index + fraction) / source.packs.length);
    if (isKept(pack)) continue;
    const url = source.url + pack.name;
    const bytes = await receive(url, { ...options, report: progress }).catch((error: unknown) => {
      signal?.throwIfAborted();
      const names = source.packs.map(({ name }) => name).join(", ");
      throw new UserError(
        `${pack.name} could not be downloaded: ${messageOf((error as Error).cause ?? error)}. ` +
          `If this computer is offline, get ${names} from ${source.url} on another, ` +
          `and put them in ${folder}`,
      );
    });
    if (sumOf(bytes) !== pack.sha256) {
      throw new UserError(`${url} does not have the right SHA-256 sum, so it was not kept`);
    }
    writeHostFile(join(folder, pack.name), bytes);
  }
  report?.(1);
  return source.packs.map(({ name }) => join(folder, name));
}
