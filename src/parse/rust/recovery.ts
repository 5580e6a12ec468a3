// After a syntax error tree-sitter may swallow the functions that follow. To keep one bad function
// from costing the rest, each is tried alone, and those that fail are emptied before the file is read again.

import { CONFLICT, cutShort, findConflict, SYNTAX_ERROR } from "./damage.ts";
import type { WithTree } from "./grammar.ts";
import { readItems } from "./items.ts";
import type { Expression, Outline } from "./outline.ts";

const FUNCTION_START = /^(\s*)(?:pub(?:\([^)]*\))?\s+)?(?:const\s+)?fn\s+(\w+)/;

export function readPlainOutline(text: string, withTree: WithTree): Outline {
  const whole = readItems(text, withTree);
  if (!whole.hasSyntaxError) return whole;

  const lines = text.split("\n");
  const errors = emptyBadFunctions(lines, withTree);
  const mendedText = lines.join("\n");
  const conflict = findConflict(mendedText);
  // Ranges and whole functions may stand twice, and nothing says which side is meant.
  if (conflict) return { functions: [], constants: [], gaps: [{ line: conflict.line, reason: CONFLICT }] };

  const mended = readItems(mendedText, withTree);
  const functions = mended.functions.map((item) => ({ ...item, body: errors.get(item.line) ?? item.body }));
  const end = cutShort(text);
  const gaps = mended.gaps.filter(({ reason }) => !end || reason !== SYNTAX_ERROR);
  return {
    constants: mended.constants,
    functions,
    gaps: end ? [...gaps, { line: end.line, reason: end.message }] : gaps,
  };
}

/** Returns the error of each emptied function, by its first line. */
function emptyBadFunctions(lines: string[], withTree: WithTree): Map<number, Expression> {
  const errors = new Map<number, Expression>();
  for (let start = 0; start < lines.length; start++) {
    const [, indent, name] = FUNCTION_START.exec(lines[start] ?? "") ?? [];
    if (indent === undefined) continue;
    const end = endOfFunction(lines, start, indent);
    const source = lines.slice(start, end + 1).join("\n");
    const alone = readItems(source, withTree);
    if (!alone.hasSyntaxError) continue;
    const conflict = findConflict(source);
    const line = start + (conflict?.line ?? alone.gaps.at(-1)?.line ?? 1);
    errors.set(start + 1, { kind: "unsupported", line, reason: conflict ? CONFLICT : SYNTAX_ERROR });
    lines.fill("", start, end + 1);
    lines[start] = `fn ${name}() -> Weight {}`;
  }
  return errors;
}

// Braces cannot be trusted here, so indentation decides.
function endOfFunction(lines: readonly string[], start: number, indent: string): number {
  if (/[;}]\s*(\/\/.*)?$/.test(lines[start] ?? "")) return start;
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? "";
    if (line.startsWith(`${indent}}`)) return index;
    const leavesBlock = line.trimStart().startsWith("}") && !line.startsWith(indent);
    if (leavesBlock || line.startsWith(`${indent}///`) || FUNCTION_START.test(line)) return index - 1;
  }
  return lines.length - 1;
}
