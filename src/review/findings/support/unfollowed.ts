// Changes to code that sets a pallet's weights and has no numbers: a type written by hand, a macro, or a call or a
// function of a weight file that cannot be evaluated.

import type { ComparedFile, RuntimePair } from "../../../compare/types.ts";
import { pairSlots } from "../../../compare/wiring.ts";
import { baseName, type Place } from "../../../model/location.ts";
import { sameCost } from "../../../model/measures.ts";
import { byCodePoints } from "../../../model/order.ts";
import { NO_TRACE } from "../../../model/trace.ts";
import { type BrokenFunction, definitionsOf, type WeightFunction } from "../../../model/weight-file.ts";
import type { Slot } from "../../../runtime/snapshot.ts";
import { type CallCodeChange, callCodeChanges } from "./call-edits.ts";
import type { Evidence } from "./evidence.ts";
import { rewiringsOf } from "./rewirings.ts";
import { changeOfTrace, type TraceChange } from "./trace-change.ts";
import { placeInSource } from "./whereabouts.ts";

export interface Unfollowed extends TraceChange {
  readonly place: Place;
  readonly line: number;
  /** What leads to the code. */
  readonly start: { readonly kind: "setting" | "macro" | "function" | "call" | "runtime"; readonly name: string };
}

export function unfollowedChanges(evidence: Evidence): Unfollowed[] {
  const { runtimePairs, files } = evidence.comparison;
  return [
    ...rewiringsOf("edited", evidence).map((each) => atSlot("setting", each.new, each.runtime, each.change)),
    ...runtimePairs.flatMap((runtime) => changedMacros(runtime, evidence)),
    ...runtimePairs.flatMap(unfollowedSource),
    ...files.flatMap((file) => changedFunctions(file, evidence)),
    ...callCodeChanges(evidence).map(atCall),
  ];
}

function atCall({ pallet: { runtime, pallet }, name, at, ...change }: CallCodeChange): Unfollowed {
  const place = placeInSource({ file: at.path, line: at.line }, runtime, pallet);
  return { ...change, place, line: at.line, start: { kind: "call", name } };
}

function atSlot(
  kind: "setting" | "macro",
  { at, pallet, slot }: Slot,
  runtime: string,
  change: TraceChange,
): Unfollowed {
  return { ...change, place: placeInSource(at, runtime, pallet), line: at.line, start: { kind, name: slot } };
}

/** The two sides are one object if the change leaves the runtime's source alone. */
function unfollowedSource({ folder, old, new: next }: RuntimePair): Unfollowed[] {
  const gap = old === next ? undefined : (next.unfollowed ?? old?.unfollowed);
  if (!gap) return [];
  const place = placeInSource(gap, folder, baseName(gap.file));
  return [
    {
      edits: [],
      upgrades: [],
      cutShort: gap.reason,
      place,
      line: gap.line,
      start: { kind: "runtime", name: "source" },
    },
  ];
}

function changedMacros(runtime: RuntimePair, evidence: Evidence): Unfollowed[] {
  if (!runtime.old || runtime.old === runtime.new) return [];
  const isKept = (macro: Slot, others: readonly Slot[]): boolean =>
    others.some(({ trace }) => trace.code === macro.trace.code);
  // Calls of one macro cannot be told apart by name, so those that only changed places are matched by their code.
  const inOrder = (macros: readonly Slot[], others: readonly Slot[]): Slot[] => [
    ...macros.filter((macro) => isKept(macro, others)).sort((a, b) => byCodePoints(a.trace.code, b.trace.code)),
    ...macros.filter((macro) => !isKept(macro, others)),
  ];
  const [before, after] = [runtime.old.macros, runtime.new.macros];
  const { pairs, gone } = pairSlots(inOrder(before, after), inOrder(after, before));
  return [...pairs, ...gone.map((old) => ({ old, new: { ...old, trace: NO_TRACE } }))].flatMap(({ old, new: next }) => {
    const change = changeOfTrace(old?.trace ?? NO_TRACE, next.trace, evidence, runtime);
    return change ? atSlot("macro", next, runtime.folder, change) : [];
  });
}

/** The file's own edits are accounted for with the file, so this looks only for those of other files. */
function changedFunctions(file: ComparedFile, evidence: Evidence): Unfollowed[] {
  if (!file.old || file.old === file.new) return [];
  const traced = definitionsOf(file.old).filter(({ trace }) => trace);
  return traced.flatMap((old) => {
    const next = definitionsOf(file.new).find(({ name, owner }) => name === old.name && owner === old.owner);
    const change = next && changeOfFunction(old, next, file, evidence);
    return change ? { ...change, place: file, line: next.line, start: { kind: "function", name: next.name } } : [];
  });
}

function changeOfFunction(
  old: WeightFunction | BrokenFunction,
  next: WeightFunction | BrokenFunction,
  file: ComparedFile,
  evidence: Evidence,
): TraceChange | undefined {
  // A row shows that it moved, or `unreadable` that it lost its number.
  if ("cost" in old && !("cost" in next && sameCost(old.cost, next.cost))) return undefined;
  const hasGainedNumber = !("cost" in old) && "cost" in next;
  if (hasGainedNumber) return file.isIdentical ? { edits: [], upgrades: [] } : undefined;
  const change = old.trace && next.trace && changeOfTrace(old.trace, next.trace, evidence);
  if (!change) return undefined;
  const edits = change.edits.filter((edit) => {
    const { path, text } = edit.new ?? edit.old ?? {};
    // The accounting of a file leaves out its imports.
    return (path !== file.file && path !== file.before?.path) || (edit.old && edit.new && text?.startsWith("use "));
  });
  const isOwnCodeEdited = edits.length < change.edits.length;
  const elsewhere = isOwnCodeEdited ? edits.filter((edit) => edit.old && edit.new) : edits;
  return elsewhere.length > 0 || change.cutShort ? { ...change, edits: elsewhere } : undefined;
}
