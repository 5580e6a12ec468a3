// Expands a `macro_rules!` of the plain kind that runtimes share their configuration by.

import { closeOf, type Scanned } from "./scan.ts";

/** Splits at the commas that no delimiter encloses. */
function splitArguments(code: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const sign of code) {
    depth += Number("{([<".includes(sign)) - Number("})]>".includes(sign));
    if (sign === "," && depth === 0) parts.push("");
    else parts.push(`${parts.pop()}${sign}`);
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** What each variable of `pattern` stands for, if `input` fits it. */
function bind(pattern: string, input: string): Map<string, string> | undefined {
  const everything = /^\s*\$\(\s*\$(\w+):tt\s*\)\*\s*$/.exec(pattern)?.[1];
  if (everything) return new Map([[`$($${everything})*`, input]]);
  const [wanted, given] = [splitArguments(pattern.replace(/\$\(,\)[?*]/g, "")), splitArguments(input)];
  const bound = wanted.flatMap((part, index) => {
    const [, label = "", name] = /^([^$]*)(\$\w+)\s*:\s*\w+$/.exec(part) ?? [];
    const argument = given[index];
    return name && argument?.startsWith(label.trim()) ? [[name, argument.slice(label.trim().length)] as const] : [];
  });
  return bound.length === wanted.length && bound.length === given.length ? new Map(bound) : undefined;
}

/**
 * The body of the rule that `input` fits, on the lines that it has in `code`. Where none fits, the bodies of all
 * rules, with their variables left in.
 */
export function expand(code: string, definition: Scanned, input: string, crateName: string): string {
  const rules: { pattern: string; start: number; end: number }[] = [];
  const nextOpening = (from: number): number => from + code.slice(from, definition.end).search(/[{([]|$/);
  for (let at = nextOpening(definition.open + 1); at < definition.end; at = nextOpening(at)) {
    const patternEnd = closeOf(code, at);
    const start = nextOpening(patternEnd);
    const end = closeOf(code, start);
    rules.push({ pattern: code.slice(at + 1, patternEnd - 1), start: start + 1, end: end - 1 });
    at = Math.max(end, start + 1);
  }
  const oneLine = input.replace(/\s+/g, " ");
  const rule = rules.find(({ pattern }) => bind(pattern, oneLine));
  const bound = new Map([["$crate", crateName], ...((rule && bind(rule.pattern, oneLine)) ?? [])]);
  let [text, from] = ["", 0];
  for (const { start, end } of rule ? [rule] : rules) {
    text += code.slice(from, start).replace(/[^\n]+/g, "");
    text += code
      .slice(start, end)
      .replace(/\$\(\s*\$\w+\s*\)\*|\$\w+/g, (name) => bound.get(name.replace(/\s/g, "")) ?? name);
    from = end;
  }
  return text;
}
