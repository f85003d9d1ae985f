import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";

const MOST_REMEMBERED = 256;
const LONGEST_REMEMBERED = 1 << 16;

/** Each build hashes the same sources and headers, and hashing is slow until V8 has compiled it. */
const remembered = new Map<string, string>();

/** SHA-256 in hexadecimal. Text is hashed as UTF-8. */
export function contentHash(content: Uint8Array | string): string {
  if (typeof content !== "string") return bytesToHex(sha256(content));
  const hash = remembered.get(content) ?? contentHash(new TextEncoder().encode(content));
  if (remembered.size === MOST_REMEMBERED) remembered.clear();
  if (content.length <= LONGEST_REMEMBERED) remembered.set(content, hash);
  return hash;
}
