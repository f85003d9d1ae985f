import fc from "fast-check";
import { expect, test } from "vitest";
import { assemble } from "../../src/as/assemble.ts";
import { disassembleFile } from "../../src/as/disassembly.ts";
import { writeArchive } from "../../src/formats/archive.ts";
import { readPaperTape, writePaperTape } from "../../src/formats/paper-tape.ts";
import { debugFor, parseSidecar } from "../../src/formats/sidecar.ts";
import { decodeText, encodeText } from "../../src/formats/source-text.ts";
import { UserError } from "../../src/formats/user-error.ts";
import { fuzzing } from "../support/fuzz.ts";

const clean = "/* café */\nmain() {}\n";

test.each([
  ["CRLF", Buffer.from(clean.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(clean.replaceAll("\n", "\r"))],
  ["a byte-order mark", Buffer.from(`\ufeff${clean}`)],
  ["UTF-16 with a mark", Buffer.from(`\ufeff${clean}`, "utf16le")],
  ["big-endian UTF-16 without one", Buffer.from(clean, "utf16le").swap16()],
  ["Latin-1", Buffer.from(clean, "latin1")],
  ["a mark before Latin-1", Buffer.from(`\xef\xbb\xbf${clean}`, "latin1")],
  ["UTF-16 and one byte of Ctrl-Z", Buffer.from(`${clean}\x1a`, "utf16le").subarray(0, -1)],
  ["CP/M's leftovers after Ctrl-Z", Buffer.from(`${clean}\x1a} the rest of a record`)],
  ["rubouts and a line end", Buffer.from(`${clean}\x7f\0\r\n`)],
  ["Ctrl-Z and NUL padding", Buffer.from(`${clean}\x1a\0\0\0`)],
])("text saved with %s reads clean, and is saved as it was", (_, bytes) => {
  const { text, style } = decodeText(bytes);
  expect(text).toBe(clean);
  expect(Buffer.from(encodeText(text, style))).toEqual(bytes);
});

test("UTF-16 with no mark is known though it starts in another script", () => {
  const text = "/* 日本 */\nint n;\n";
  expect(decodeText(Buffer.from(text, "utf16le")).text).toBe(text);
});

test("fuzz: any bytes with one kind of line end are saved as they were read", () => {
  const piece = fc.constantFrom(..."a\0\n\x1a\xe9".split(""), "a\0", "\xff\xfe", "\xef\xbb\xbf");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const bytes = Buffer.from(pieces.join(""), "latin1");
      const { text, style } = decodeText(bytes);
      return bytes.equals(encodeText(text, style));
    }),
    fuzzing(2000),
  );
});

test("a paper tape has DEC's blocks and checksums", () => {
  const tape = writePaperTape({ blocks: [{ address: 0o1000, bytes: Uint8Array.of(5) }], start: 2 });
  expect([...tape.subarray(32, -32)]).toEqual([1, 0, 7, 0, 0, 2, 5, 241, 1, 0, 6, 0, 2, 0, 247]);
  expect(readPaperTape(tape).start).toBe(2);
  tape[38]++;
  expect(() => readPaperTape(tape)).toThrow("fails its checksum");
});

test("fuzz: any bytes are a tape or get a message", () => {
  fc.assert(
    fc.property(fc.uint8Array({ max: 9, maxLength: 60, size: "max" }), (bytes) => {
      try {
        return Array.isArray(readPaperTape(bytes).blocks);
      } catch (error) {
        return error instanceof UserError;
      }
    }),
    fuzzing(2000),
  );
});

test("debug information counts only when it is whole, of this version and of these bytes", () => {
  const { object, debug } = assemble([{ path: "t.s", text: "clr r0" }]);
  const text = JSON.stringify(debug);
  expect(debugFor(object, parseSidecar(text))).toEqual(debug);
  expect(debugFor(object.slice(1), parseSidecar(text))).toBeUndefined();
  const damaged = [text.slice(0, -9), text.replace('"version":1', '"version":2'), "7", "null"];
  for (const each of [...damaged, text.replace('"lines"', '"lanes"')]) {
    expect(parseSidecar(each)).toBeUndefined();
  }
});

test("fuzz: a damaged a.out or archive is disassembled or gets a message", () => {
  const text = ".globl f,g\nf: jsr pc,g; sys write; m; 2\n.data\nm: f\n.comm c,4\n";
  const object = assemble([{ path: "t.s", text }]).object!;
  const samples = fc.constantFrom(object, writeArchive([{ name: "t.o", bytes: object }]));
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(samples, damage, fc.nat(300), (sample, changes, length) => {
      const bytes = sample.slice(0, length + 1);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      try {
        return !disassembleFile(bytes, "t").includes("undefined");
      } catch (error) {
        return error instanceof UserError;
      }
    }),
    fuzzing(1000),
  );
});
