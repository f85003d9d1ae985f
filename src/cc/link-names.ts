/** How a C name becomes one of an a.out's eight-character symbols. */
import type { Dialect } from "./dialects.ts";

const SHORT_NAME = 7;
const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/**
 * A short name gets an underscore. A longer one keeps three characters, and five more come from
 * its FNV-1a hash. Objects that users keep hold these names, so the rule can never change.
 */
export function wholeLinkName(name: string): string {
  if (name.length <= SHORT_NAME) return `_${name}`;
  let hash = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) {
    hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193) >>> 0;
  }
  let symbol = name.slice(0, 3);
  for (; symbol.length < 8; hash = Math.floor(hash / DIGITS.length)) {
    symbol += DIGITS[hash % DIGITS.length];
  }
  return symbol;
}

/** The link name of an external, unless `#pragma linkname` gives it another. */
export function linkNameOf(name: string, dialect: Dialect): string {
  return wholeLinkName(dialect.externalNames === "whole" ? name : name.slice(0, SHORT_NAME));
}
