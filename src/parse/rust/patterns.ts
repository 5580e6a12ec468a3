// What the pattern of a `match`, an `if let`, a loop or a closure matches, and the variables that it binds.

import type { Range } from "../../model/ranges.ts";
import type { Binding, Pattern } from "./outline.ts";

/** The lower-case names that are no keyword, no part of a path and no field's label. */
const VARIABLE = /(?<!::)\b(?!(?:ref|mut|true|false)\b)[a-z_]\w*\b(?!\s*:)/g;
const NUMBER = /^(0x[\da-fA-F]+|0o[0-7]+|0b[01]+|\d+)(?:u(?:\d+|size))?$/;
const BEYOND_ANY = 1n << 128n;

export function readPattern(text: string): Pattern {
  const bindings = [...text.matchAll(VARIABLE)].map(({ 0: name, index }): Binding => {
    const before = text.slice(Math.max(0, index - 80), index);
    const variant = /(\w+)\(\s*(?:ref\s+)?$/.exec(before)?.[1];
    const inBraces = /\{(?:[^{}()]*,)?\s*(?:(\w+)\s*:\s*)?(?:ref\s+)?$/.exec(before);
    const inTuple = /^\s*&?\(([^(){}]*)$/.exec(text.slice(0, index))?.[1];
    const position = inTuple === undefined || inTuple.includes("..") ? undefined : inTuple.split(",").length - 1;
    return { name, variant, field: inBraces ? (inBraces[1] ?? name) : position?.toString() };
  });
  const shape = text.replace(VARIABLE, "_").replace(/\s/g, "");
  const tested = text.trim().replace(/^(?:&\s*|ref\s+|mut\s+)*(?:\w+\s*@\s*)?/, "");
  if (/^(?!(true|false)$)[a-z_]\w*$/.test(tested)) return { bindings, shape, matches: "any" };
  const ranges = tested.split("|").map(rangeOf);
  if (ranges.every((range) => range !== undefined)) return { bindings, shape, matches: ranges };
  return { bindings, shape, matches: /^[\w:|.=\s]+$/.test(tested) ? "named" : "parts" };
}

function rangeOf(text: string): Range | undefined {
  const [from = "", dots, to = ""] = text.replace(/[\s_]/g, "").split(/(\.\.[.=]?)/);
  const min = dots && from === "" ? 0n : numberOf(from);
  const end = dots ? (to === "" ? BEYOND_ANY : numberOf(to)) : min;
  if (min === undefined || end === undefined) return undefined;
  return { min, max: dots === ".." ? end - 1n : end };
}

function numberOf(text: string): bigint | undefined {
  if (text === "true" || text === "false") return text === "true" ? 1n : 0n;
  const digits = NUMBER.exec(text)?.[1];
  return digits === undefined ? undefined : BigInt(digits);
}
