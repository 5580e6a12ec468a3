// What the code in one file can name, and where each of its items stands in the text.

import { groupBy } from "../../model/group-by.ts";
import { memoised } from "../../model/memoised.ts";
import type { WeightFunction } from "../../model/weight-file.ts";
import type { ConstantItem, FunctionItem, Item, Outline, Scope } from "../rust/outline.ts";
import { type Import, readImports } from "../rust/paths.ts";
import { codeOf, withoutLayout } from "../rust/scan.ts";
import { bareCode } from "../rust/text.ts";
import { readRanges, startOfComments } from "./comments.ts";
import { findItem, isRuntimeDatabase, withoutTrait } from "./names.ts";
import type { NameScope, OtherFiles } from "./run.ts";

export interface FileNames extends NameScope {
  readonly lines: readonly string[];
  /** The whole lines of comments above an item, as offsets into the text. */
  commentsOf(item: Item): Pick<WeightFunction, "commentsStart" | "commentsEnd">;
}

export function namesOfFile(text: string, outline: Outline, otherFiles?: OtherFiles): FileNames {
  const lines = text.split("\n");
  const offsets = [0];
  for (const { length } of lines) offsets.push((offsets.at(-1) ?? 0) + length + 1);
  const code = text.includes(" as Weight") ? bareCode(text) : "";
  const functions = groupBy(outline.functions, ({ name }) => name);
  const constants = groupBy(outline.constants, ({ name }) => name);
  const find = <T extends Item>(byName: Map<string, T[]>, path: readonly string[], from: Scope): T | undefined => {
    const namesakes = byName.get(path.at(-1) ?? "");
    return namesakes && findItem(namesakes, path, from);
  };
  let imports: Import[] | undefined;
  const names: FileNames = {
    lines,
    imports: () => (imports ??= (codeOf(text).match(/\buse\s[^;]{1,5000};/g) ?? []).flatMap(readImports)),
    findInOtherFiles: otherFiles?.find,
    dialect: { weightIsInteger: / as Weight\b/.test(code) && !code.includes("Weight::from_") },
    find(kind, path, from) {
      const isGet = kind === "function" && path.at(-1) === "get";
      const getter = isGet ? find(constants, path.slice(0, -1).map(withoutTrait), from) : undefined;
      const isParameter = getter?.isParameterType && !isRuntimeDatabase(getter.name);
      const item = isParameter
        ? getter
        : find<FunctionItem | ConstantItem>(kind === "function" ? functions : constants, path, from);
      return item && { item, names };
    },
    methods: (name) =>
      (functions.get(name) ?? []).flatMap((item) => (item.parameters[0]?.name === "self" ? { item, names } : [])),
    rangesOf({ line, lastLine }) {
      const firstLine = startOfComments(lines, line);
      return readRanges(text.slice(offsets[firstLine - 1], offsets[lastLine]), firstLine);
    },
    sourceOf: memoised(({ line, lastLine }) => withoutLayout(codeOf(text.slice(offsets[line - 1], offsets[lastLine])))),
    commentsOf: ({ line }) => ({
      commentsStart: offsets[startOfComments(lines, line) - 1] ?? 0,
      commentsEnd: offsets[line - 1] ?? 0,
    }),
  };
  return names;
}
