/** Where an included file may be. Paths are the host's, with either kind of separator. */

function isAbsolute(path: string): boolean {
  return /^(?:[A-Za-z]:)?[/\\]/.test(path);
}

/** With its final separator, or empty for a bare name. */
function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** Leading "./" and "../" are worked out, so that one file tends to have one name. */
function within(folder: string, name: string): string {
  if (name.startsWith("./")) return within(folder, name.replace(/^(?:\.\/+)+/, ""));
  if (folder === "") return name;
  const separator = folder.includes("\\") && !folder.includes("/") ? "\\" : "/";
  const bare = folder.replace(/[/\\]$/, "");
  const parent = folderOf(bare);
  if (name.startsWith("../") && !/^(?:\.{0,2}|[A-Za-z]:)$/.test(bare.slice(parent.length))) {
    return within(parent, name.slice(3));
  }
  return bare + separator + name.replaceAll("/", separator);
}

/** In the order to try. `includer` is given for `"file"`, and not for `<file>`. */
export function candidates(
  name: string,
  includer: string | undefined,
  directories: readonly string[],
): string[] {
  // Period listings often name a system header by its whole path.
  const system = /^\/usr\/include\/(.+)/.exec(name)?.[1];
  if (system !== undefined) return directories.map((folder) => within(folder, system));
  if (isAbsolute(name)) return [name];
  const folders = includer === undefined ? directories : [folderOf(includer), ...directories];
  return folders.map((folder) => within(folder, name));
}
