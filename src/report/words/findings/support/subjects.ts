// Words for what a finding is about: a function, a file or a runtime.

import type { Comparison } from "../../../../compare/types.ts";
import { PALLETS_OWN } from "../../../../model/location.ts";
import { listOf, plural } from "../../../../model/number-text.ts";
import { samePallet } from "../../../../review/findings/support/merge-by.ts";
import { extrinsicOf, type Whereabouts } from "../../../../review/findings/support/whereabouts.ts";
import { nounOf, palletName, runtimeName } from "../../names.ts";

const NAMED_RUNTIMES = 3;
const NAMED_PALLETS = 3;

/** Such as "`pallet_shelf::put` in alpha". */
export function subjectOf(about: Whereabouts, comparison: Comparison): string {
  const runtime = runtimeName(about.runtime, comparison);
  if (about.scope === "runtime")
    return about.runtime === PALLETS_OWN ? "The set of pallets' own weights" : runtime || "The runtime";
  if (about.runtime === PALLETS_OWN) return `${nameOf(about)} (the pallet's own weights)`;
  return runtime ? `${nameOf(about)} in ${runtime}` : nameOf(about);
}

function nameOf(about: Whereabouts): string {
  return `\`${[about.places[0] && palletName(about.places[0]), extrinsicOf(about)].filter(Boolean).join("::")}\``;
}

/** Such as ` in alpha, beta and 3 more`. It is empty for files at the top of the tree, which have no runtime to name. */
export function inRuntimes(findings: readonly { readonly runtime: string }[], comparison: Comparison): string {
  const names = findings.map(({ runtime }) =>
    runtime === PALLETS_OWN ? "pallets' own weights" : runtimeName(runtime, comparison),
  );
  const distinct = [...new Set(names.filter(Boolean))];
  return distinct.length > 0 ? ` in ${listOf(distinct, NAMED_RUNTIMES, "runtime")}` : "";
}

/** The other members of a merged finding. If they have the first one's name, only their runtimes are given. */
export function describeOthers(first: Whereabouts, others: readonly Whereabouts[], comparison: Comparison): string {
  const where = inRuntimes(others, comparison);
  const haveOneName = first.scope === "runtime" || others.every((other) => nameOf(other) === nameOf(first));
  if (haveOneName) return where.trim() || `in ${plural(others.length, "more place")}`;
  const names = new Set(others.map(nameOf).filter((name) => name !== nameOf(first)));
  // Each function needs mending by itself, so all are named.
  return listOf([...names], others.every(extrinsicOf) ? undefined : NAMED_PALLETS, "pallet") + where;
}

/** Such as `+2 calls` or `+1 runtime`: what the `others` add to the findings that a line has `described`. */
export function countOthers(described: readonly Whereabouts[], others: readonly Whereabouts[]): string {
  const countNew = (keyOf: (about: Whereabouts) => string | undefined): number => {
    const known = new Set(described.map(keyOf));
    return new Set(others.map(keyOf).filter((key) => key && !known.has(key))).size;
  };
  const counts: [number, string][] = [
    [countNew(extrinsicOf), nounOf(others.flatMap(({ row }) => row ?? []))],
    [countNew((about) => (about.scope === "runtime" ? undefined : samePallet(about))), "pallet"],
    [countNew(({ runtime }) => (runtime === PALLETS_OWN ? undefined : runtime)), "runtime"],
  ];
  const [count = 0, noun = ""] = counts.find(([each]) => each > 0) ?? [];
  if (count > 0) return `+${plural(count, noun)}`;
  return others.length > 0 ? `+${plural(others.length, "similar finding")}` : "";
}
