// Evaluates a weight file whose formulas use functions and constants of other files, as an XCM weigher's do.

import { folderOf } from "../../model/location.ts";
import type { SourceItem } from "../../model/source-item.ts";
import {
  asParsed,
  type BrokenFunction,
  type ParsedFile,
  type WeightFile,
  type WeightFunction,
} from "../../model/weight-file.ts";
import { unlessUnreadable } from "../../parse/index.ts";
import { readOutline } from "../../parse/substrate/format.ts";
import type { Values } from "../names/values.ts";
import { nameOfPiece } from "../traces/piece.ts";
import type { RuntimeSource } from "./runtime-source.ts";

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

/** A function without a number, or with one for its dearest case alone, can change unseen through another file. */
export function mayChangeUnseen(
  definition: WeightFunction | BrokenFunction,
  isWeightFile: (path: string) => boolean,
): boolean {
  if ("message" in definition) return true;
  const isHelper = ({ file, code }: SourceItem): boolean => !isWeightFile(file) && /\bfn\b/.test(code);
  return definition.isDearest === true && (definition.sources ?? []).some(isHelper);
}

/** Gives each function that may change unseen the code that it leads to. */
export function withTraces(path: string, file: ParsedFile, runtime: RuntimeSource): ParsedFile {
  const { modules, tracer, rows } = runtime;
  const pieces = modules
    .itemsInFileOf(modules.moduleOf(path))
    .flatMap((item) => (item.kind === "impl" || item.kind === "trait" ? tracer.index.piecesOf(item) : { item }));
  const traced = <T extends WeightFunction | BrokenFunction>(definition: T): T => {
    if (!mayChangeUnseen(definition, rows.isWeightFile)) return definition;
    const name = [definition.owner, definition.name.split(".")[0]].filter(Boolean).join("::");
    return { ...definition, trace: runtime.trace(pieces.filter((piece) => nameOfPiece(piece) === name)) };
  };
  return { ...file, functions: file.functions.map(traced), broken: file.broken.map(traced) };
}
