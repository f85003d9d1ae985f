import { createHash } from "node:crypto";

/** The same sum as `contentHash`, from Node's native code, for large files. */
export function sha256Of(...parts: (Uint8Array | string)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex");
}
