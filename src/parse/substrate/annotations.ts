// The attributes that say which weight a call is charged, such as `#[pallet::weight(T::WeightInfo::put())]`, the
// defaults that a pallet's source gives its weight functions, and the weight functions that other code names.

import { groupBy } from "../../model/group-by.ts";
import { type Passage, passageOf } from "../../model/passage.ts";
import { marksTest } from "../rust/cfg.ts";
import type { Leaf } from "../rust/leaves.ts";
import { closeOf, type Scanned, scan, withoutLayout } from "../rust/scan.ts";
import { inBodyOf, mentionsIn } from "./mentions.ts";

export interface Annotation extends Passage {
  /** The function that it stands on, or `call` for the default of all calls. */
  readonly name: string;
  /** Equal for two spellings of one weight. Empty for a call that takes the default. */
  readonly code: string;
  /** A `default` is a function's in a `WeightInfo` trait. The `code` of a `body` lists the weight functions that it names. */
  readonly kind: "attribute" | "default" | "body";
  /** For a body, the type that its function belongs to. */
  readonly owner?: string;
}

const MARK = /#\s*\[\s*(?:pallet\s*::\s*(?:weight\w*|call\w*)\b|weight\s*=)/g;
const FUNCTION = /\bfn\s+(\w+)/g;
const WEIGHTS_TRAIT = /\btrait\s+\w*WeightInfo\w*/g;

/** Scans a file's text. Reading the runtimes scans the same files, so the results are shared. */
export interface Scanner {
  readonly scanned: (text: string) => { readonly code: string; readonly items: readonly Scanned[] };
  readonly functions: (text: string) => readonly Leaf[];
  readonly lineFinder: (code: string) => (offset: number) => number;
}

export function readAnnotations(path: string, text: string, scanner: Scanner): Annotation[] {
  return [...attributesIn(path, text, scanner), ...defaultWeightsIn(path, text, scanner)];
}

/** One for each function, with the lines in which it names weight functions, or its first if it names none. */
export function readBodies(path: string, text: string, scanner: Scanner): Annotation[] {
  const { code } = scanner.scanned(text);
  const [lines, lineAt] = [text.split("\n"), scanner.lineFinder(code)];
  // A `WeightInfo` that is written by hand is followed from the setting that names it.
  const functions = scanner.functions(text).filter(({ trait }) => !trait.includes("WeightInfo"));
  const all = mentionsIn(code);
  return functions.map(({ item, owner }) => {
    const mentions = inBodyOf(item, all);
    const [line, lastLine] = [mentions[0], mentions.at(-1)].map((mention) => lineAt(mention?.offset ?? item.start));
    const names = [...new Set(mentions.map(({ name }) => name))].sort();
    return {
      ...passageOf(path, lines, line ?? 1, lastLine ?? 1),
      name: item.name,
      code: names.join(),
      kind: "body",
      owner,
    };
  });
}

/** A runtime's weight file need not have a function that its trait gives a default. The default is then charged. */
function defaultWeightsIn(path: string, text: string, scanner: Scanner): Annotation[] {
  if (!text.includes("WeightInfo") || text.search(WEIGHTS_TRAIT) < 0) return [];
  const { code } = scanner.scanned(text);
  const [lines, lineAt] = [text.split("\n"), scanner.lineFinder(code)];
  const traits = [...code.matchAll(WEIGHTS_TRAIT)].flatMap(({ index }) =>
    scan(code, { open: index - 1, end: closeOf(code, code.indexOf("{", index)) + 1 }).slice(0, 1),
  );
  const functions = traits.flatMap((trait) => scan(code, trait)).filter(({ kind, open }) => kind === "fn" && open >= 0);
  return functions.map(({ name, start, open, end }) => ({
    ...passageOf(path, lines, lineAt(start), lineAt(end)),
    name,
    code: withoutLayout(code.slice(open, end)),
    kind: "default",
  }));
}

/** `a.saturating_add(b)` as `a+b`. That is safe only where no operator or method binds to a part of the sum. */
function withPlainSums(code: string): string {
  if (/[-*/%&|^]|<<|>>(?![:(])/.test(code.replace(/\|\w+\|/g, ""))) return code;
  let plain = code;
  for (const { index, 0: call } of [...code.matchAll(/\.saturating_add\(/g)].reverse()) {
    const open = index + call.length - 1;
    const end = closeOf(plain, open);
    if (/^[+,)]?$/.test(plain.charAt(end)))
      plain = `${plain.slice(0, index)}+${plain.slice(open + 1, end - 1)}${plain.slice(end)}`;
  }
  return plain;
}

function attributesIn(path: string, text: string, scanner: Scanner): Annotation[] {
  if (text.search(MARK) < 0) return [];
  const { code, items } = scanner.scanned(text);
  const tests = items.filter(({ attributes }) => attributes.some(marksTest));
  const [lines, lineAt] = [text.split("\n"), scanner.lineFinder(code)];
  const marks = [...code.matchAll(MARK)].flatMap(({ index }) => {
    if (tests.some(({ start, end }) => index >= start && index < end)) return [];
    const end = closeOf(code, code.indexOf("[", index));
    const written = withoutLayout(code.slice(index, end)).replace(/<T as (?:pallet::|crate::)?Config(?:<I>)?>/g, "T");
    FUNCTION.lastIndex = end;
    const isOnImpl = /^#\[pallet::call\b/.test(written);
    const target = isOnImpl ? undefined : FUNCTION.exec(code);
    const own = written.includes("weight")
      ? written.replace(/^#\[(?:pallet::weight\((.*)\)|weight=(.*))\]$/s, "$1$2")
      : "";
    return [
      {
        at: target?.index ?? index,
        name: target?.[1] ?? "call",
        code: own,
        line: lineAt(index),
        lastLine: lineAt(end),
      },
    ];
  });
  return [...groupBy(marks, ({ at }) => at).values()].flatMap((own) => {
    const [first, last] = [own[0], own.at(-1)];
    if (!first || !last) return [];
    return {
      ...passageOf(path, lines, first.line, last.lastLine),
      name: first.name,
      kind: "attribute",
      code: withPlainSums(own.map((each) => each.code).join("")),
    };
  });
}
