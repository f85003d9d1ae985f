/** One pass over the statements: labels, assignments, directives, data and instructions. */
import { instruction } from "./encode.ts";
import { constant, expression } from "./expression.ts";
import { isRelocatable, type Pass, type Value } from "./pass.ts";
import { BAD_STATEMENT } from "./reader.ts";
import { type AsSymbol, Type } from "./symbols.ts";
import type { Token } from "./tokens.ts";

function placeLabel(pass: Pass, token: Token, label: Value): void {
  const { dot, reader } = pass;
  const moved = label.value !== dot.value || label.type !== dot.type;
  if (pass.stage === "settle") pass.shrinkage = label.value - dot.value;
  if (pass.final && moved && reader.diagnostics.size === 0) {
    const message = "this label's address changes between passes: define sizes before using them";
    reader.report(token, { code: "as-phase", message });
  }
  label.type = dot.type;
  label.value = dot.value;
}

function namedLabel(pass: Pass, token: Token, symbol: AsSymbol): void {
  if (symbol.builtIn || (pass.stage === "estimate" && symbol.type !== Type.undefined)) {
    const why = symbol.builtIn ? "is a name of the assembler's own" : "is already defined";
    pass.reader.report(token, { code: "as-defined-twice", message: `'${token.text}' ${why}` });
  } else placeLabel(pass, token, symbol);
}

function numericLabel(pass: Pass, token: Token): void {
  if (token.value > 9) pass.reader.fail(token, "as-syntax", "a numeric label is one digit");
  const labels = pass.program.numericLabels[token.value];
  const index = pass.numericLabelsSeen[token.value]++;
  placeLabel(pass, token, (labels[index] ??= { type: pass.dot.type, value: pass.dot.value }));
}

function assignment(pass: Pass, token: Token, symbol: AsSymbol): void {
  const { type, value } = expression(pass);
  if (symbol !== pass.dot) {
    if (type === Type.external) {
      pass.complain(
        token,
        "as-relocation",
        "a symbol cannot be defined from an undefined external",
      );
    }
    symbol.type = type === Type.external ? Type.undefined : type;
    symbol.value = symbol.type === Type.undefined ? 0 : value;
    symbol.instruction = undefined;
  } else if (type !== pass.dot.type) {
    const rule = "'.' can only be set to a known address in its own segment, as in '.=.+2'";
    pass.reader.fail(token, "as-location", rule);
  } else if (value < pass.dot.value) {
    pass.reader.fail(token, "as-location", "'.' cannot move backwards, or past 177777");
  } else pass.dot.value = value;
}

function name(pass: Pass): AsSymbol {
  const { symbol } = pass.reader.peek();
  if (symbol === undefined) return pass.reader.unexpected("a name");
  pass.reader.next();
  return symbol;
}

function common(pass: Pass): void {
  const symbol = name(pass);
  pass.reader.expect(",");
  const size = constant(pass);
  if (symbol.type === Type.undefined) Object.assign(symbol, { external: true, value: size });
}

/** A false `.if` hides everything up to its `.endif`, which must be in the same file. */
function conditional(pass: Pass, token: Token): void {
  const { reader } = pass;
  const at = reader.peek();
  const { type, value } = expression(pass);
  if (type === Type.undefined || type === Type.external) {
    const message = "the condition of '.if' must be defined before it";
    reader.report(at, { code: "as-undefined", message });
  }
  if (value !== 0) return;
  const start = reader.position;
  for (let depth = 1; depth > 0;) {
    if (reader.atEnd || reader.peek().source !== token.source) {
      reader.position = Math.max(start, reader.position - 1);
      reader.fail(token, "as-syntax", "this '.if' has no '.endif'");
    }
    const type = reader.next().symbol?.type;
    depth += type === Type.if ? 1 : type === Type.endif ? -1 : 0;
  }
}

function keywordStatement(pass: Pass, token: Token, { type, value }: AsSymbol): void {
  const { reader } = pass;
  switch (type) {
    case Type.byte:
      do pass.byte(token, constant(pass));
      while (reader.accept(","));
      return;
    case Type.globl:
      if (reader.peek().kind === ";") return;
      do name(pass).external = true;
      while (reader.accept(",") && reader.peek().kind !== ";");
      return;
    case Type.even:
      return pass.align();
    case Type.if:
      return conditional(pass, token);
    case Type.endif:
      return;
    case Type.comm:
      return common(pass);
    case Type.toText:
    case Type.toData:
    case Type.toBss:
      return pass.switchSegment(type - Type.toText + Type.text);
    default:
      return instruction(pass, token, type, value);
  }
}

function isKeyword({ type }: AsSymbol): boolean {
  return type > Type.absolute && !isRelocatable(type) && type !== Type.register;
}

function statementBody(pass: Pass, token: Token): void {
  const { reader } = pass;
  const { symbol } = token;
  if (symbol && reader.peek(1).kind === "=") {
    reader.position += 2;
    return assignment(pass, token, symbol);
  }
  const segment = pass.dot.type;
  const start = pass.dot.value;
  if (token.kind === "string") {
    for (const character of reader.next().text) pass.byte(token, character.charCodeAt(0));
  } else if (symbol && isKeyword(symbol)) keywordStatement(pass, reader.next(), symbol);
  else pass.word(token, expression(pass));
  const switched = symbol && symbol.type >= Type.toText && symbol.type <= Type.toBss;
  if (pass.final && !switched && pass.dot.value > start) {
    pass.emitted.push({ token, segment, start, end: pass.dot.value });
  }
}

/** statement: { label ":" } [ assignment | string | keyword ... | expression ] */
function statement(pass: Pass): void {
  const { reader } = pass;
  if (reader.peek().kind === "annotation") {
    const token = reader.next();
    if (pass.final) pass.annotations.push({ token, address: pass.counter(Type.text) });
  }
  let token = reader.peek();
  for (; token.kind !== ";" && reader.peek(1).kind === ":"; token = reader.peek()) {
    if (token.symbol) namedLabel(pass, token, token.symbol);
    else if (token.kind === "number") numericLabel(pass, token);
    else reader.unexpected("a label");
    reader.position += 2;
  }
  if (token.kind !== ";") statementBody(pass, token);
  if (reader.peek().kind !== ";") reader.unexpected("the end of the statement");
}

export function runPass(pass: Pass): Pass {
  const { reader } = pass;
  while (!reader.atEnd) {
    try {
      statement(pass);
    } catch (error) {
      if (error !== BAD_STATEMENT) throw error;
      while (reader.peek().kind !== ";") reader.next();
    }
    reader.next();
  }
  return pass;
}
