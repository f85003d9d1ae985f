/** Programs and media from outside the project, and tests that say when they lack them. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "vitest";

export function findProgram(...names: string[]) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.flatMap((at) => [join(at, name), join(at, `${name}.exe`)]))
    .find((path) => existsSync(path));
}

function skipping(reason: string, fatal: boolean) {
  return (title: string, _body: () => unknown, _timeout?: number) =>
    test(title, (context) => {
      if (fatal) throw new Error(reason);
      console.warn(`skipped "${title}": ${reason}`);
      context.skip(reason);
    });
}

/** `test`, or a skip that names the missing program. Under .ci/run such a skip fails. */
export function testWith(name: string, path: string | undefined) {
  if (path !== undefined) return test;
  return skipping(`${name} is not installed`, process.env.SIXTH_REQUIRE_TOOLS === "1");
}

/** Set by `npm run test:long`, for what does not fit in CI's ten minutes. */
export const isLongRun = process.env.npm_lifecycle_event === "test:long";

export function inLongRun(runner: ReturnType<typeof testWith>) {
  return isLongRun ? runner : skipping("it takes minutes: use npm run test:long", false);
}

export function referencePath(name: string) {
  return join(process.env.SIXTH_REF ?? "", name);
}

/** `test`, or a skip when the folder that SIXTH_REF names lacks one of these files. */
export function testWithReference(...names: string[]) {
  const missing = names.find((name) => !process.env.SIXTH_REF || !existsSync(referencePath(name)));
  return missing === undefined
    ? test
    : skipping(`SIXTH_REF names no folder with ${missing}`, false);
}
