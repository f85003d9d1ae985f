/** Turns constant expressions into the initial contents of memory. */
import type { Datum, Expression, Label, Variable } from "../tree.ts";
import { type Member, sizeOf } from "../types.ts";
import { wrap } from "./arithmetic.ts";
import { type StringLiteral, stringData, truthOf } from "./constants.ts";
import type { Context } from "./context.ts";
import { isFaulty } from "./conversions.ts";

interface Address {
  target: Variable | Label;
  addend: number;
}

function moved(address: Address | undefined, by: number): Address | undefined {
  return address && { target: address.target, addend: address.addend + by };
}

function placeAddress(place: Expression): Address | undefined {
  if (place.kind === "member") return moved(placeAddress(place.object), place.member.offset);
  if (place.kind === "dereference") return linkTimeValue(place.pointer);
  if (place.kind !== "variable") return undefined;
  const { storage } = place.variable;
  const fixed = storage === "static" || storage === "external";
  return fixed ? { target: place.variable, addend: 0 } : undefined;
}

/** An address that the linker can work out. */
function linkTimeValue(expression: Expression): Address | undefined {
  switch (expression.kind) {
    case "address":
      return placeAddress(expression.operand);
    case "conditional": {
      const arm = chosen(expression);
      return arm === expression || arm.kind === "conditional" ? undefined : linkTimeValue(arm);
    }
    case "convert": {
      const { operand, type } = expression;
      return sizeOf(operand.type) === sizeOf(type) ? linkTimeValue(operand) : undefined;
    }
    case "offset": {
      const { operator, pointer, index, scale } = expression;
      if (index.kind !== "integer") return undefined;
      return moved(linkTimeValue(pointer), index.value * (operator === "-" ? -scale : scale));
    }
    case "binary": {
      const { operator, left, right } = expression;
      if (operator === "+" && left.kind === "integer")
        return moved(linkTimeValue(right), left.value);
      if ((operator !== "+" && operator !== "-") || right.kind !== "integer") return undefined;
      return moved(linkTimeValue(left), operator === "-" ? -right.value : right.value);
    }
    default:
      return undefined;
  }
}

/** Looks through a `?:` whose choice is already made. */
function chosen(expression: Expression): Expression {
  if (expression.kind !== "conditional") return expression;
  const truth = truthOf(expression.condition);
  return truth === undefined
    ? expression
    : chosen(truth ? expression.whenTrue : expression.whenFalse);
}

/** One object's initial value, given a piece at a time in order of offset. */
export class DataBuilder {
  readonly data: Datum[] = [];
  private readonly cx: Context;

  constructor(cx: Context) {
    this.cx = cx;
  }

  /** `expression` already has the type of what it initialises. */
  scalar(offset: number, expression: Expression, field?: Member["bits"]): void {
    const value = chosen(expression);
    const size = sizeOf(expression.type);
    const address = field ? undefined : linkTimeValue(value);
    if (value.kind === "integer" && field) {
      this.field(
        offset,
        size,
        wrap(value.value, { bits: field.width, signed: false }) * 2 ** field.shift,
      );
    } else if (value.kind === "integer") {
      this.data.push({ kind: "integer", offset, size, value: value.value });
    } else if (value.kind === "floating") {
      this.data.push({ kind: "floating", offset, size, bits: value.bits });
    } else if (address) {
      this.data.push({ kind: "address", offset, ...address });
    } else if (!isFaulty(value)) {
      const message = "this initialiser must be a constant, or a fixed address plus a constant";
      this.cx.report.error("not-constant", value.range, message);
    }
  }

  string(offset: number, literal: StringLiteral, length: number): void {
    for (const datum of stringData(literal, offset, length)) this.data.push(datum);
  }

  /** A field's word may already hold other fields, or a `char` in its low byte; so go by bytes. */
  private field(offset: number, size: number, bits: number): void {
    const byte = 2 ** this.cx.target.bits.char;
    for (let at = 0; at < size; at++) {
      const value = Math.floor(bits / byte ** at) % byte;
      if (value === 0) continue;
      const last = this.data.at(-1);
      if (last?.kind === "integer" && last.offset === offset + at) last.value += value;
      else this.data.push({ kind: "integer", offset: offset + at, size: 1, value });
    }
  }
}
