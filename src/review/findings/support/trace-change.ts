// The one rule for all that has no number: if the code that it leads to has changed, these are the lines.

import { upgradeOf } from "../../../compare/crates.ts";
import type { CrateChange, RuntimePair } from "../../../compare/types.ts";
import { distinctBy, groupBy } from "../../../model/group-by.ts";
import { sameTrace, type Trace, type TracedItem } from "../../../model/trace.ts";
import { withoutLayout } from "../../../parse/rust/scan.ts";
import type { Edit } from "./accounting.ts";
import { type Evidence, filesByPath } from "./evidence.ts";

export interface TraceChange {
  readonly edits: readonly Edit[];
  /** The crates from outside the repository that the code leads to, and that have another version. */
  readonly upgrades: readonly CrateChange[];
  /** Why the code could not be followed to its end, so that a change cannot be ruled out. */
  readonly cutShort?: string;
}

/** Undefined if nothing changed. Versions count only if `runtime` is given. */
export function changeOfTrace(
  before: Trace,
  after: Trace,
  evidence: Evidence,
  runtime?: RuntimePair,
): TraceChange | undefined {
  const upgrades = after.crates.flatMap((crate) => (runtime && upgradeOf(crate, runtime)) ?? []);
  const oldPathOf = (path: string): string | undefined => filesByPath(evidence).get(path)?.before?.path;
  if (sameTrace(before, after, oldPathOf)) return upgrades.length > 0 ? { edits: [], upgrades } : undefined;
  const cutShort = after.cutShort ?? before.cutShort;
  // Where only one side was cut short, its missing items would pass for edits.
  const edits = editsBetween(before.items, after.items).filter((edit) => !cutShort || (edit.old && edit.new));
  return { edits, upgrades, cutShort };
}

/** Of several settings, whose traces often share items. */
export function joinChanges(changes: readonly TraceChange[]): TraceChange {
  return {
    edits: distinctBy(
      changes.flatMap(({ edits }) => edits),
      ({ name, old, new: next }) => [name, old?.text, next?.text].join("\0"),
    ),
    upgrades: distinctBy(
      changes.flatMap(({ upgrades }) => upgrades),
      ({ name }) => name,
    ),
    cutShort: changes.find(({ cutShort }) => cutShort)?.cutShort,
  };
}

/** What the new side has, for a digest. */
export function substanceOf({ edits, upgrades }: TraceChange): unknown[] {
  return [
    ...edits.map((edit) => [edit.name, withoutLayout(edit.new?.text ?? "")]),
    ...upgrades.map((crate) => [crate.name, crate.new]),
  ];
}

/** Pairs the items by name. Those that were edited come first, and then those that came or went. */
export function editsBetween(before: readonly TracedItem[], after: readonly TracedItem[]): Edit[] {
  const keyOf = ({ name, isImport }: TracedItem): string => (isImport ? `use ${name}` : name);
  const old = groupBy(withoutEquals(before, after), keyOf);
  const next = groupBy(withoutEquals(after, before), keyOf);
  const pairs = [...new Set([...next.keys(), ...old.keys()])].flatMap((key) => {
    const [was = [], is = []] = [old.get(key), next.get(key)];
    return Array.from({ length: Math.max(was.length, is.length) }, (_, index) => ({ old: was[index], new: is[index] }));
  });
  const edited = pairs.filter((pair) => pair.old && pair.new);
  const others = pairs.filter((pair) => !(pair.old && pair.new));
  // An import that comes or goes with the code that uses it tells nothing more.
  const telling = [...edited, ...others.filter((pair) => !(pair.new ?? pair.old)?.isImport)];
  return (telling.length > 0 ? telling : others).map((pair) => ({
    what: "other",
    name: (pair.new ?? pair.old)?.name ?? "",
    ...pair,
  }));
}

function withoutEquals(items: readonly TracedItem[], others: readonly TracedItem[]): TracedItem[] {
  const codeOf = ({ name, text }: TracedItem): string =>
    `${name} ${withoutLayout(text.replace(/^pub\b(\(.*?\))?\s*/, ""))}`;
  const known = new Set(others.map(codeOf));
  return items.filter((item) => !known.has(codeOf(item)));
}
