/** Which paths the page may change, and which names a host can hold. */
import { UserError } from "../../formats/user-error.ts";
import { isUnlisted } from "../projects/tree.ts";
import { confine, pathWithin, realLocation } from "../storage/confine.ts";

/** The project's own spelling of a path that may be absolute. */
export function projectPath(root: string, path: string): string {
  const name = pathWithin(root, confine(root, path));
  if (name === undefined) throw new UserError(`${path} is outside the project`);
  return name;
}

/** Never `.git`, where a written hook would run on the host, nor Sixth's own `.sixth`. */
export function changeablePath(root: string, path: string): string {
  const absolute = confine(root, path);
  const real = pathWithin(root, realLocation(absolute));
  if (!real || isUnlisted(real)) throw new UserError(`${path} is not one of the project's files`);
  return absolute;
}

const windowsFaults: [RegExp, string][] = [
  [/[<>:"|?*]/, 'Windows allows none of < > : " | ? * in a name'],
  [/[. ]$/, "Windows allows no dot or space at the end of a name"],
  [/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i, "Windows keeps that name for a device"],
];

/** Refuses a new name that this host would reject or quietly change. */
export function checkNewName(path: string, platform: string = process.platform): void {
  const faults: [RegExp, string][] = [
    [/[\0-\x1f]/, "a name cannot hold control characters"],
    ...(platform === "win32" ? windowsFaults : []),
  ];
  for (const name of path.split("/")) {
    const fault = faults.find(([pattern]) => pattern.test(name));
    if (fault) throw new UserError(`${path}: ${fault[1]}`);
  }
}
