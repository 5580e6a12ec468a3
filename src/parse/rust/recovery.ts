// After a syntax error tree-sitter may swallow the functions that follow. To keep one bad function
// from costing the rest, each is tried alone, and those that fail are emptied before the file is read again.

import type { WithTree } from "./grammar.ts";
import { readItems, syntaxError } from "./items.ts";
import type { Outline } from "./outline.ts";

const FUNCTION_START = /^(\s*)(?:pub(?:\([^)]*\))?\s+)?(?:const\s+)?fn\s+(\w+)/;
const CONFLICT_MARKER = /^(<{7}|>{7})( |$)/;

export function readPlainOutline(text: string, withTree: WithTree): Outline {
  const whole = readItems(text, withTree);
  if (!whole.hasSyntaxError) return whole;

  const lines = text.split("\n");
  const errorLines = emptyBadFunctions(lines, withTree);
  const mended = readItems(lines.join("\n"), withTree);
  const functions = mended.functions.map((item) => {
    const errorLine = errorLines.get(item.line);
    return errorLine === undefined ? item : { ...item, body: syntaxError(errorLine) };
  });
  const marker = lines.findIndex((line) => CONFLICT_MARKER.test(line));
  if (marker >= 0) {
    // Ranges and whole functions may stand twice, and nothing says which side is meant.
    return {
      functions: [],
      constants: [],
      gaps: [{ line: marker + 1, reason: "the file has an unresolved merge conflict" }],
    };
  }
  return { ...mended, functions };
}

/** Returns the line of the error for each emptied function, by its first line. */
function emptyBadFunctions(lines: string[], withTree: WithTree): Map<number, number> {
  const errorLines = new Map<number, number>();
  for (let start = 0; start < lines.length; start++) {
    const [, indent, name] = FUNCTION_START.exec(lines[start] ?? "") ?? [];
    if (indent === undefined) continue;
    const end = endOfFunction(lines, start, indent);
    const source = lines.slice(start, end + 1).join("\n");
    const alone = readItems(source, withTree);
    if (!alone.hasSyntaxError) continue;
    errorLines.set(start + 1, start + (alone.gaps.at(-1)?.line ?? 1));
    lines.fill("", start, end + 1);
    lines[start] = `fn ${name}() -> Weight {}`;
  }
  return errorLines;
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
