// Words for what a finding is about: a function, a file or a runtime.

import type { Comparison } from "../../../../compare/types.ts";
import { PALLETS_OWN } from "../../../../model/location.ts";
import { listOf } from "../../../../model/number-text.ts";
import { extrinsicOf, type Whereabouts } from "../../../../review/findings/support/whereabouts.ts";
import { runtimeName } from "../../names.ts";

const NAMED_RUNTIMES = 3;
const NAMED_OTHERS = 3;

/** Such as "`pallet_shelf::put` in alpha". */
export function subjectOf(about: Whereabouts, comparison: Comparison): string {
  const runtime = runtimeName(about.runtime, comparison);
  if (about.scope === "runtime") return runtime || "The runtime";
  if (about.runtime === PALLETS_OWN) return `${nameOf(about)} (the pallet's own weights)`;
  return runtime ? `${nameOf(about)} in ${runtime}` : nameOf(about);
}

function nameOf(about: Whereabouts): string {
  return `\`${[about.places[0]?.pallet, extrinsicOf(about)].filter(Boolean).join("::")}\``;
}

/** Such as ` in alpha, beta and 3 more`. It is empty for files at the top of the tree, which have no runtime to name. */
export function inRuntimes(findings: readonly { readonly runtime: string }[], comparison: Comparison): string {
  const names = findings.map(({ runtime }) =>
    runtime === PALLETS_OWN ? "pallets' own weights" : runtimeName(runtime, comparison),
  );
  const distinct = [...new Set(names.filter(Boolean))];
  return distinct.length > 0 ? ` in ${listOf(distinct, NAMED_RUNTIMES)}` : "";
}

/** The other members of a merged finding. If they have the first one's name, only their runtimes are given. */
export function describeOthers(first: Whereabouts, others: readonly Whereabouts[], comparison: Comparison): string {
  const where = inRuntimes(others, comparison);
  const haveOneName = first.scope === "runtime" || others.every((other) => nameOf(other) === nameOf(first));
  if (where && haveOneName) return where.trim();
  return listOf([...new Set(others.map(nameOf))], NAMED_OTHERS) + where;
}
