// The short cut. Generated functions differ in little but their numbers, so each is cut out of its
// file, its numbers are replaced by their positions, and tree-sitter sees each resulting shape once.
// What is left of the file is parsed with a placeholder for each run of functions. Anything unusual
// makes the reader give up, and the caller falls back on the plain parse.

import { integerValue } from "./expressions.ts";
import type { WithTree } from "./grammar.ts";
import { type PlainOutline, readItems } from "./items.ts";
import type { Expression, FunctionItem, Outline } from "./outline.ts";

const LINE_COMMENT = /\/\/.*/g;
// Strings and block comments can hide a `//`, a brace or a whole function. So can U+2028, from `.`.
const NEEDS_A_LEXER = /["\u2028\u2029]|\/\*/;
const FUNCTION =
  /([{};]\s*)(?:pub(?:\(crate\))? )?fn ([A-Za-z_]\w*)(\([\w\s:,]*\) -> Weight\s*(?:\{[^{}]*(?=\})|(?=;)))/g;
const NUMBER = /\b(?:0x[\da-fA-F][\da-fA-F_]*|\d[\d_]*)(?=(?:u\d+|usize)?\b)/g;
const PLACEHOLDER = "__weightdiff_run_";

type Shape = Pick<FunctionItem, "parameters" | "type" | "body">;
type CutFunction = Pick<FunctionItem, "name" | "line" | "lastLine"> & { readonly shape: Shape };

export type ShapeReader = (text: string) => Outline | undefined;

export function createShapeReader(withTree: WithTree): ShapeReader {
  const shapes = new Map<string, Shape | undefined>();
  const skeletons = new Map<string, PlainOutline>();

  function readFunction(source: string): Shape | undefined {
    const numbers: bigint[] = [];
    const key = source.replace(NUMBER, (digits) => String(numbers.push(integerValue(digits)) - 1)).replace(/\s+/g, " ");
    if (!shapes.has(key)) shapes.set(key, parseShape(key, numbers.length, withTree));
    const shape = shapes.get(key);
    return shape && { parameters: shape.parameters, type: shape.type, body: fill(shape.body, (slot) => numbers[slot]) };
  }

  function readSkeleton(skeleton: string): PlainOutline {
    const key = skeleton.replace(/\s+/g, " ");
    const outline = skeletons.get(key) ?? readItems(key, withTree);
    skeletons.set(key, outline);
    return outline;
  }

  return (text) => {
    const code = text.replace(LINE_COMMENT, "");
    if (NEEDS_A_LEXER.test(code) || code.includes(PLACEHOLDER)) return undefined;
    const lineAt = lineCounter(code);
    const runs: CutFunction[][] = [];
    let skeleton = "";
    let cutEnd = -1;
    for (const match of code.matchAll(FUNCTION)) {
      const [whole, lead = "", name = "", rest = ""] = match;
      const start = match.index + lead.length;
      // The closing `}` or `;` is left unmatched, to lead the next function.
      const end = match.index + whole.length + 1;
      if (match.index + 1 !== cutEnd) {
        skeleton += `${code.slice(Math.max(cutEnd, 0), start)}fn ${PLACEHOLDER}${runs.length}() {}`;
        runs.push([]);
      }
      cutEnd = end;
      if (code[end - 1] === ";") continue;
      const shape = readFunction(`${rest}}`);
      if (!shape) return undefined;
      runs.at(-1)?.push({ shape, name, line: lineAt(start), lastLine: lineAt(end - 1) });
    }
    return assemble(readSkeleton(skeleton + code.slice(Math.max(cutEnd, 0))), runs);
  };
}

/** The skeleton has lost its line numbers, so it must hold nothing but the placeholders. */
function assemble(skeleton: PlainOutline, runs: readonly CutFunction[][]): Outline | undefined {
  const { functions: placeholders, constants, gaps } = skeleton;
  const isIntact =
    placeholders.length === runs.length && placeholders.every((item, i) => item.name === PLACEHOLDER + i);
  // A free function may be shadowed by an import, which only the whole file shows.
  const hasFree = placeholders.some(({ scope }) => scope.container === "module");
  if (!isIntact || hasFree || constants.length > 0 || gaps.length > 0) return undefined;
  const functions = placeholders.flatMap(({ scope }, i) =>
    (runs[i] ?? []).map(({ name, line, lastLine, shape: { parameters, type, body } }) => ({
      name,
      scope,
      line,
      lastLine,
      type,
      body,
      parameters,
    })),
  );
  return { functions, constants: [], gaps: [] };
}

function parseShape(source: string, slotCount: number, withTree: WithTree): Shape | undefined {
  const { functions, hasSyntaxError } = readItems(`fn shape${source}`, withTree);
  const [item] = functions;
  if (!item || hasSyntaxError) return undefined;
  // A number that the pattern and the grammar see differently would be filled in wrongly.
  const slots: number[] = [];
  fill(item.body, (slot) => BigInt(slots.push(slot)));
  if (slots.length !== slotCount || slots.some((slot, index) => slot !== index)) return undefined;
  return { parameters: item.parameters, type: item.type, body: item.body };
}

function fill(node: Expression, numberAt: (slot: number) => bigint | undefined): Expression {
  const inner = (child: Expression): Expression => fill(child, numberAt);
  switch (node.kind) {
    case "integer":
      return { kind: "integer", line: 0, value: numberAt(Number(node.value)) ?? node.value, suffix: node.suffix };
    case "call":
      return node.args.length === 0 ? node : { kind: "call", line: 0, path: node.path, args: node.args.map(inner) };
    case "method":
      return { kind: "method", line: 0, name: node.name, receiver: inner(node.receiver), args: node.args.map(inner) };
    case "operator":
      return { ...node, left: inner(node.left), right: inner(node.right) };
    case "cast":
      return { ...node, value: inner(node.value) };
    case "block": {
      const bindings = node.bindings.map((binding) => ({ ...binding, value: inner(binding.value) }));
      return { ...node, bindings, result: inner(node.result) };
    }
    default:
      return node;
  }
}

/** Turns rising offsets into line numbers in one pass. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let nextBreak = text.indexOf("\n");
  return (offset) => {
    for (; nextBreak >= 0 && nextBreak < offset; line++) nextBreak = text.indexOf("\n", nextBreak + 1);
    return line;
  };
}
