// Evaluates a weight file whose formulas use functions and constants of other files, as an XCM weigher's do.

import { folderOf } from "../../model/location.ts";
import { asParsed, type WeightFile } from "../../model/weight-file.ts";
import { unlessUnreadable } from "../../parse/index.ts";
import { readOutline } from "../../parse/substrate/format.ts";
import type { Values } from "../names/values.ts";

const RUNTIME_CONSTANT = /\b(T|Runtime)(::| as [\w:<>]+>::)(?!DbWeight)\w+(>?::get| as Get)/;

/** Whether the text has something like `T::MaxItems::get()`, which only the runtimes' configurations can tell. */
export function namesRuntimeConstant(text: string): boolean {
  return RUNTIME_CONSTANT.test(text);
}

/** Works only within `Project.retryUntilLoaded`. */
export function evaluateInContext(path: string, text: string, values: Values): WeightFile {
  const { project, crates } = values.resolver.modules;
  // Most of what a weigher names lies beside it, and each file that is missed means starting again.
  if (path.endsWith("/xcm/mod.rs"))
    project.require(crates.filesOf(crates.crateOf(path) ?? "").filter((each) => folderOf(each) === folderOf(path)));
  const otherFiles = values.otherFilesFor(path);
  return unlessUnreadable(() => {
    const pieces = project.cache.outlineInPieces(text);
    const file = pieces && asParsed(readOutline(text, pieces, otherFiles));
    // The outline in pieces is quicker, but only the whole file's has the right line for a problem.
    return file?.broken.length === 0 ? file : readOutline(text, project.cache.outline(text), otherFiles);
  });
}
