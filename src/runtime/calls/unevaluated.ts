// Follows code that has no number, so that an edit to anything which it names is noticed. The evaluator stops at the
// first thing that it does not understand, and this passes over whatever it cannot find.

import type { ChargedFunction } from "../../model/call.ts";
import type { SourceItem } from "../../model/source-item.ts";
import type { Leaf } from "../../parse/rust/leaves.ts";
import type { Path } from "../../parse/rust/paths.ts";
import { endOfGenerics } from "../../parse/rust/tokens.ts";
import { readType } from "../../parse/rust/types.ts";
import type { NameScope } from "../../parse/substrate/run.ts";
import { attempt, Unevaluable } from "../../parse/unevaluable.ts";
import type { CodeScope } from "../names/types.ts";
import type { Values } from "../names/values.ts";

/** Far more functions than a weight is made of. Only a helper that runs much of a pallet's logic leads to this many. */
const MOST_FUNCTIONS = 300;
const TOP = { module: "", owner: "", trait: "", container: "module" } as const;
const SEGMENT = /\s*(?:::)?\s*[A-Za-z_]\w*/y;

/**
 * Records the sources of `code`, and gives the weight functions among them. A method goes by its name alone, and is looked
 * for in `files`. Works only within `Project.retryUntilLoaded`.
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
      const { value: located, sources } = values.recorder.record(() =>
        attempt(() => names.findInOtherFiles?.(path, TOP)),
      );
      if (!located || located instanceof Unevaluable) continue;
      if (located.weightFunction) functions.push({ name: located.item.name, file: located.weightFunction.file });
      else if (!sources.some((source) => source.name === located.item.name && isForeignLogic(source, scope, values)))
        add(located.names.sourceOf(located.item), located.names);
    }
    for (const [, name = ""] of text.matchAll(/\.\s*(\w+)\s*(?:\(|::<)/g))
      for (const method of methodsNamed(name, files, values)) add(method.code, method.names);
  }
  return functions;
}

/** Another pallet's logic changes often, and says no more of a weight than that it depends on what is stored. */
export function isForeignLogic({ file, text }: SourceItem, { module }: CodeScope, values: Values): boolean {
  const { project, crates } = values.resolver.modules;
  if (text === undefined || crates.cratesWith(file).includes(module.crate)) return false;
  return project.cache.logicTest(project.text(file) ?? "")(text);
}

function methodsNamed(name: string, files: readonly string[], values: Values): { code: string; names: NameScope }[] {
  const { modules } = values.resolver;
  const { project } = modules;
  project.require(files);
  return files.flatMap((file) => {
    const text = project.text(file) ?? "";
    if (!text.includes(`fn ${name}`)) return [];
    const whole = project.cache.scanned(text).code;
    const isMethod = ({ item }: Leaf): boolean =>
      item.name === name && /\bself\b/.test(whole.slice(item.start, item.open));
    return project.cache
      .functions(text)
      .filter(isMethod)
      .map(({ item }) => {
        const written = whole.slice(item.start, item.end);
        const code = project.cache.withoutLayout(written);
        const line = project.cache.lineFinder(whole)(item.start);
        values.recorder.add([{ file, line, name, text: written, code }]);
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
    if (!isDeclared && (isCalled || /^[A-Z][A-Z\d_]+$/.test(path.at(-1) ?? ""))) paths.push(path);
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
