/** Writes a build as a pack or a tape, with a SIMH script and a checksum beside it. */
import { existsSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { UserError } from "../../formats/user-error.ts";
import type { Build, ProjectFile } from "../builds/products.ts";
import { isSource } from "../projects/plan.ts";
import { writeWhole } from "../storage/files.ts";
import { sha256Of } from "../storage/hash.ts";
import { isSameFile } from "../toolchain/outputs.ts";
import { bootableProduct, dataProduct } from "./pack.ts";
import type { ExportOptions, Product } from "./product.ts";
import { lines, pidp11Machine, simhMachine } from "./scripts.ts";
import { tapeProduct } from "./tape.ts";

export type { ExportOptions };

export interface Exported {
  /** Absolute paths, the pack or tape first. */
  files: string[];
  /** Which machine it needs and how to start it, a sentence an item. */
  notes: string[];
}

function productOf(build: Build, options: ExportOptions): Product {
  if (!build.ok) throw new UserError("the build failed, so there is nothing to export");
  if (build.system === "bare") {
    if (options.root || options.drive || options.format === "data") {
      throw new UserError("a bare project is exported as a paper tape, and has no pack");
    }
    return tapeProduct(build);
  }
  return options.format === "data" ? dataProduct(build, options) : bootableProduct(build, options);
}

/** SIMH splits its command line at blanks, whatever the shell's quotes. */
function howToStart(script: string): string {
  return /^[\w.+-]+$/.test(script)
    ? `For SIMH, run "pdp11 ${script}" in that folder.`
    : `For SIMH, run "pdp11" in that folder, and type: do "${script}"`;
}

/** SIMH's scripts take "%1" for an argument, and Open SIMH's take ";" for a comment. */
function checkName(path: string): void {
  const [fault] = /[\0-\x1f;]|%\d|%.*%|^[-\s]|\s$/.exec(basename(path)) ?? [];
  if (fault === undefined) return;
  throw new UserError(
    `SIMH could not attach ${basename(path)}, because of the ${JSON.stringify(fault)}; choose another name`,
  );
}

/** An export replaces an older one, and never what it is made from. */
function checkOutput({ sources, data }: Build, path: string, options: ExportOptions): void {
  if (!existsSync(path)) return;
  if (!statSync(path).isFile()) {
    throw new UserError(`${path} is not a file; name the file to write`);
  }
  const { folder, root } = options;
  const isInput = ({ path: own }: ProjectFile): boolean =>
    !!folder && isSameFile(join(folder, own), path);
  if (isSource(basename(path)) || [...sources, ...data].some(isInput)) {
    throw new UserError(`${path} is one of the project's own files; choose another name`);
  }
  if (root && isSameFile(root, path)) {
    throw new UserError(`${path} is the root pack, which is never changed; choose another name`);
  }
}

export function exportBuild(build: Build, options: ExportOptions): Exported {
  const product = productOf(build, options);
  const output = resolve(options.output);
  const pidp11 = options.format === "pidp11";
  const image = pidp11
    ? join(output, build.system === "bare" ? "program.ptap" : "system.dsk")
    : output;
  const name = basename(image);
  checkName(image);

  const machine = pidp11 ? pidp11Machine : options.format === "data" ? [] : simhMachine(build.cpu);
  const script = pidp11 ? join(output, "boot.ini") : `${image}.ini`;
  const files = new Map<string, Uint8Array | string>([
    [image, product.image],
    [
      script,
      lines("; Written by Sixth. Run it from this folder.", ...machine, ...product.commands(name)),
    ],
    [`${image}.sha256`, lines(`${sha256Of(product.image)}  ${name}`)],
    ...Object.entries(product.companions ?? {}).map(([end, text]) => [image + end, text] as const),
  ]);
  for (const path of files.keys()) checkOutput(build, path, options);
  for (const [path, content] of files) writeWhole(path, content);

  const start = pidp11
    ? `Copy the folder into /opt/pidp11/systems, and add a line with a free switch setting and ` +
      `its name, such as "0200 ${basename(output)}", to the file "selections" there.`
    : howToStart(basename(script));
  const notes = options.format === "data" ? product.notes : [...product.notes, start];
  return { files: [...files.keys()], notes };
}
