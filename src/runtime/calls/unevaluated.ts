// Follows code that has no number, so that an edit to anything which it names is noticed. The evaluator stops at the
// first thing that it does not understand, and this passes over whatever it cannot find.

import type { ChargedFunction } from "../../model/call.ts";
import type { SourceItem } from "../../model/source-item.ts";
import type { Path } from "../../parse/rust/paths.ts";
import { closeOf } from "../../parse/rust/scan.ts";
import { endOfGenerics } from "../../parse/rust/tokens.ts";
import { readType } from "../../parse/rust/types.ts";
import type { Located, NameScope } from "../../parse/substrate/run.ts";
import { attempt, Unevaluable } from "../../parse/unevaluable.ts";
import type { SourceCache } from "../names/source-cache.ts";
import type { CodeScope } from "../names/types.ts";
import { TupleFunction, type Values } from "../names/values.ts";

/** Far more functions than a weight is made of. Only a helper that runs much of a pallet's logic leads to this many. */
const MOST_FUNCTIONS = 300;
const TOP = { module: "", owner: "", trait: "", container: "module" } as const;
const METHOD_OR_MACRO = /\.\s*(\w+)\s*(?:\(|::<)|\b(\w+)!\s*[({[]/g;
/** `T` and `I` are a pallet's type parameters. */
const CONSTANT = /^(?![TI]$)[A-Z][A-Z\d_]*$/;
const SEGMENT = /\s*(?:::)?\s*[A-Za-z_]\w*/y;

/**
 * Records the sources of `code`, and gives the weight functions among them. A method or a macro goes by its name alone,
 * and is looked for in `files`. Works only within `Project.retryUntilLoaded`.
 */
export function followUnevaluated(
  code: string,
  scope: CodeScope,
  files: readonly string[],
  values: Values,
): ChargedFunction[] {
  const functions: ChargedFunction[] = [];
  const pieces = new Map([[code, values.namesIn(scope, code)]]);
  const add = (text: string, names: NameScope): void => {
    if (!pieces.has(text) && pieces.size < MOST_FUNCTIONS) pieces.set(text, names);
  };
  // The map grows while it is gone through.
  for (const [text, names] of pieces) {
    for (const path of namedPathsIn(text)) {
      const { value: found, sources } = values.recorder.record(() =>
        attempt(() => names.findInOtherFiles?.(path, TOP)),
      );
      for (const { item, names: inner, weightFunction } of partsOf(found)) {
        if (weightFunction) functions.push({ name: item.name, file: weightFunction.file });
        else if (!sources.some((source) => source.name === item.name && isForeignLogic(source, scope, values)))
          add(inner.sourceOf(item), inner);
      }
    }
    for (const [, method, macro] of text.matchAll(METHOD_OR_MACRO)) {
      const definitions = method ? methodsNamed(method) : macrosNamed(macro ?? "");
      for (const each of recordedIn(files, definitions, values)) add(each.code, each.names);
    }
  }
  return functions;
}

/** Another pallet's logic changes often, and says no more of a weight than that it depends on what is stored. */
export function isForeignLogic({ file, text }: SourceItem, { module }: CodeScope, values: Values): boolean {
  const { project, crates } = values.resolver.modules;
  if (text === undefined || crates.cratesWith(file).includes(module.crate)) return false;
  return project.cache.logicTest(project.text(file) ?? "")(text);
}

function partsOf(found: Located | Unevaluable | undefined): readonly Located[] {
  if (found instanceof TupleFunction) return found.parts;
  return !found || found instanceof Unevaluable ? [] : [found];
}

/** Finds where a file defines something. */
type Search = (text: string, cache: SourceCache) => { name: string; start: number; end: number }[];

function methodsNamed(name: string): Search {
  return (text, cache) => {
    if (!text.includes(`fn ${name}`)) return [];
    const { code } = cache.scanned(text);
    const functions = cache.functions(text).map(({ item }) => item);
    return functions.filter((item) => item.name === name && /\bself\b/.test(code.slice(item.start, item.open)));
  };
}

function macrosNamed(name: string): Search {
  return (text, cache) => {
    if (!text.includes("macro_rules!")) return [];
    const { code } = cache.scanned(text);
    const heads = code.matchAll(new RegExp(`\\bmacro_rules!\\s*${name}\\s*(?=[({[])`, "g"));
    return Array.from(heads, ({ 0: head, index }) => ({ name, start: index, end: closeOf(code, index + head.length) }));
  };
}

function recordedIn(files: readonly string[], search: Search, values: Values): { code: string; names: NameScope }[] {
  const { modules } = values.resolver;
  const { project } = modules;
  project.require(files);
  return files.flatMap((file) => {
    const text = project.text(file) ?? "";
    return search(text, project.cache).map(({ name, start, end }) => {
      const whole = project.cache.scanned(text).code;
      const written = whole.slice(start, end);
      const code = project.cache.withoutLayout(written);
      values.recorder.add([{ file, line: project.cache.lineFinder(whole)(start), name, text: written, code }]);
      return { code, names: values.namesIn({ module: modules.moduleOf(file) }, code) };
    });
  });
}

/** The paths that are called, and those that end like a constant's name. */
export function namedPathsIn(code: string): Path[] {
  const paths: Path[] = [];
  const start = /(?<![.\w])[A-Za-z_]|</g;
  for (let match = start.exec(code); match; match = start.exec(code)) {
    const end = endOfPath(code, match.index);
    if (end === match.index) continue;
    const { path } = readType(code.slice(match.index, end));
    const isDeclared = code.endsWith("fn ", match.index);
    const isCalled = /^\s*\(/.test(code.slice(end, end + 20)) && /^[a-z_]/.test(path.at(-1) ?? "");
    if (!isDeclared && (isCalled || CONSTANT.test(path.at(-1) ?? ""))) paths.push(path);
    start.lastIndex = end;
  }
  return paths;
}

/** Gives `start` for a `<` that only compares. */
function endOfPath(code: string, start: number): number {
  let end = endOfGenerics(code, start);
  if (end > start && (!code.startsWith("::", end) || /[;{]/.test(code.slice(start, end)))) return start;
  do {
    SEGMENT.lastIndex = end;
    if (code.startsWith("::<", end)) end = endOfGenerics(code, end + 2);
    else if (SEGMENT.test(code)) end = SEGMENT.lastIndex;
    else break;
  } while (code.startsWith("::", end));
  return end;
}
