// Expands a `macro_rules!` of the plain kind that runtimes share their configuration by.

import { closeOf, createLineFinder, withoutLayout } from "./scan.ts";

interface Rule {
  /** The arguments that it takes, such as `runtime = $runtime:ident`. */
  readonly parameters: readonly string[];
  /** The variable's name, if the whole pattern is `$($name:tt)*`, which takes any input. */
  readonly catchAll?: string;
  readonly body: string;
  /** Of the pattern and the body together. */
  readonly length: number;
  /** The lines on which the body starts and ends, counted from 0. */
  readonly firstLine: number;
  readonly lastLine: number;
}

export interface MacroDefinition {
  /** Read when the macro is first expanded, since most never are. */
  readonly rules: () => readonly Rule[];
}

/** By name, wherever they stand. Of two macros with one name, the first counts. */
export function macrosIn(code: string): Map<string, MacroDefinition> {
  const macros = new Map<string, MacroDefinition>();
  const lineAt = createLineFinder(code);
  for (const { index, 1: name = "" } of code.matchAll(/macro_rules!\s*(\w+)/g))
    if (!macros.has(name)) macros.set(name, macroAt(code, index, lineAt));
  return macros;
}

/** `start` is the offset of `macro_rules!`. */
export function macroAt(code: string, start: number, lineAt: (offset: number) => number): MacroDefinition {
  let rules: Rule[] | undefined;
  return { rules: () => (rules ??= readRules(code, start, lineAt)) };
}

function readRules(code: string, start: number, lineAt: (offset: number) => number): Rule[] {
  const open = start + code.slice(start).search(/[{([]|$/);
  const end = closeOf(code, open);
  const nextOpening = (from: number): number => from + code.slice(from, end).search(/[{([]|$/);
  const rules: Rule[] = [];
  for (let at = nextOpening(open + 1); at < end; at = nextOpening(at)) {
    const patternEnd = closeOf(code, at);
    const pattern = code.slice(at + 1, patternEnd - 1);
    const bodyOpen = nextOpening(patternEnd);
    const bodyEnd = closeOf(code, bodyOpen);
    rules.push({
      parameters: splitArguments(pattern.replace(/\$\(,\)[?*]/g, "")),
      catchAll: /^\s*\$\(\s*\$(\w+):tt\s*\)\*\s*$/.exec(pattern)?.[1],
      body: code.slice(bodyOpen + 1, bodyEnd - 1),
      length: bodyEnd - at,
      firstLine: lineAt(bodyOpen + 1) - 1,
      lastLine: lineAt(bodyEnd - 1) - 1,
    });
    at = Math.max(bodyEnd, bodyOpen + 1);
  }
  return rules;
}

/** Splits at the commas that no delimiter encloses. */
function splitArguments(code: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { index, 0: sign } of code.matchAll(/[{([<})\]>,]/g)) {
    if (sign !== ",") depth += "{([<".includes(sign) ? 1 : -1;
    else if (depth === 0) {
      parts.push(code.slice(start, index));
      start = index + 1;
    }
  }
  parts.push(code.slice(start));
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** What each variable of the rule stands for, if the input fits the rule. */
function bind(rule: Rule, input: string, given: readonly string[]): Map<string, string> | undefined {
  if (rule.catchAll) return new Map([[`$($${rule.catchAll})*`, input]]);
  if (rule.parameters.length !== given.length) return undefined;
  const variables = new Map<string, string>();
  for (const [index, parameter] of rule.parameters.entries()) {
    const argument = given[index];
    // A fixed word, such as `@inner`, chooses the rule.
    if (!parameter.includes("$") && withoutLayout(parameter) === withoutLayout(argument ?? "")) continue;
    const [, prefix = "", name] = /^([^$]*)(\$\w+)\s*:\s*\w+$/.exec(parameter) ?? [];
    const label = prefix.trim();
    if (!name || !argument?.startsWith(label)) return undefined;
    variables.set(name, argument.slice(label.length));
  }
  return variables;
}

/**
 * The body of the first rule that `input` fits, on the lines that it has in the macro's file. Where no rule fits, this
 * gives the bodies of all rules, with their variables left in. `crateName` takes the place of `$crate`. `spend` is told
 * of the characters that are about to be read or copied, and may throw.
 */
export function expand(
  definition: MacroDefinition,
  input: string,
  crateName: string,
  spend: (characters: number) => void,
): string {
  for (const { length } of definition.rules()) spend(length);
  const oneLine = input.replace(/\s+/g, " ");
  const given = splitArguments(oneLine);
  const fitting = definition.rules().find((rule) => bind(rule, oneLine, given));
  const variables = new Map([["$crate", crateName], ...((fitting && bind(fitting, oneLine, given)) ?? [])]);
  let text = "";
  let line = 0;
  for (const { body, firstLine, lastLine } of fitting ? [fitting] : definition.rules()) {
    text += "\n".repeat(Math.max(0, firstLine - line));
    text += body.replace(/\$\(\s*\$\w+\s*\)\*|\$\w+/g, (name) => {
      const value = variables.get(name.replace(/\s/g, "")) ?? name;
      spend(value.length);
      return value;
    });
    line = lastLine;
  }
  return text;
}
