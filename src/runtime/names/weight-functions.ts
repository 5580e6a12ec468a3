// The functions of a weight file, for code in other files that calls them.

import { groupBy } from "../../model/group-by.ts";
import { memoised } from "../../model/memoised.ts";
import type { SourceItem } from "../../model/source-item.ts";
import { asParsed, type WeightFunction } from "../../model/weight-file.ts";
import type { FunctionItem, Item, Outline, Scope } from "../../parse/rust/outline.ts";
import { namesOfFile } from "../../parse/substrate/file-names.ts";
import type { Located, NameScope, OtherFiles } from "../../parse/substrate/run.ts";
import type { Project } from "./project.ts";
import type { SourceRecorder } from "./source-recorder.ts";

const TOP: Scope = { module: "", owner: "", trait: "", container: "module" };

/** Finds a function by `Type::function`. */
export type FunctionFinder = (name: string) => Located | undefined;

/** The whole file is read, since its ranges are in the comments. Works only within `Project.retryUntilLoaded`. */
export function functionFinderOf(
  file: string,
  project: Project,
  recorder: SourceRecorder,
  otherFiles: OtherFiles,
): FunctionFinder {
  const text = project.text(file) ?? "";
  const parsed = asParsed(project.cache.weightFile(text));
  const formulas = [...(parsed?.functions ?? []), ...(parsed?.fallbacks ?? [])];
  const isGenerated = parsed?.frame !== undefined;
  const outline: Outline = isGenerated
    ? { functions: formulas.map(withoutBody), constants: [], gaps: [] }
    : project.cache.outline(text);
  const ownNames = namesOfFile(text, outline, otherFiles);
  const sourceOf = memoised(
    (item: Item): SourceItem => ({ file, line: item.line, name: item.name, code: ownNames.sourceOf(item) }),
  );
  const recorded = <T extends Located>(located: T): T => {
    recorder.add([sourceOf(located.item)]);
    return { ...located, names };
  };
  // Whatever the function goes on to use of its own file is one of its sources too.
  const names: NameScope = {
    ...ownNames,
    find(kind, path, from) {
      const located = ownNames.find(kind, path, from);
      return located && recorded(located);
    },
    methods: (name) => ownNames.methods(name).map(recorded),
  };
  const byName = groupBy(outline.functions, ({ scope, name }) => `${scope.owner}::${name}`);
  return (name) => {
    const [item, another] = byName.get(name) ?? [];
    if (!item || another) return undefined;
    const read = formulas.find(({ line }) => line === item.line);
    return recorded({
      item,
      names,
      weightFunction: { file },
      generated: read && isPlainFormula(read, item) ? { file, function: read } : undefined,
    });
  };
}

/** Whether the formula that the parser read says all that the function's body does. */
function isPlainFormula(read: WeightFunction, item: FunctionItem): boolean {
  return (
    !read.needsPrices &&
    read.limits.length === 0 &&
    !read.ingredients &&
    read.components.length === item.parameters.length
  );
}

/** A generated function was read without a syntax tree. The evaluator takes its formula, and needs no body. */
function withoutBody({ name, owner, line, lastLine, components }: WeightFunction): FunctionItem {
  return {
    name,
    scope: { ...TOP, owner },
    line,
    lastLine,
    type: "Weight",
    parameters: components.map((component) => ({ name: component, type: "u32" })),
    body: { kind: "block", line, statements: [] },
  };
}
