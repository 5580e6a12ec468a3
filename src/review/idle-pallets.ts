// A pallet that none of the repository's runtimes has can harm no chain here. It gets one warning, and never an error.

import type { Comparison } from "../compare/types.ts";
import { groupBy } from "../model/group-by.ts";
import { type Finding, gravestFirst, ruleOf } from "./finding.ts";
import { causeOf } from "./merge-findings.ts";

/** A repository without any runtime is a library, and its pallets are all that it has. */
export function loweredInIdlePallets(findings: readonly Finding[], comparison: Comparison): readonly Finding[] {
  if (comparison.runtimePairs.length === 0) return findings;
  const lowered = new Map<Finding, Finding>();
  for (const ofPallet of byIdlePallet(findings, comparison)) {
    const [gravest] = ofPallet.toSorted(gravestFirst);
    for (const finding of ofPallet) {
      const severity = gravest && isOneFinding(finding, gravest) ? "warning" : "note";
      lowered.set(finding, { ...finding, severity, isInIdlePallet: true });
    }
  }
  return findings.map((finding) => lowered.get(finding) ?? finding);
}

/** Whether it takes the runtimes that were not read to tell a library from a chain's repository. */
export function mayHaveIdlePallets(findings: readonly Finding[], comparison: Comparison): boolean {
  return comparison.runtimePairs.length === 0 && byIdlePallet(findings, comparison).length > 0;
}

/** The errors and warnings of each such pallet. Those that were there before are a group of their own. */
function byIdlePallet(findings: readonly Finding[], { files }: Comparison): Finding[][] {
  const crates = [...new Set(files.flatMap(({ usage }) => usage.idleCrate ?? []))];
  const groups = groupBy(findings, ({ kind, severity, places, isExisting }) => {
    if (severity === "note" || ruleOf(kind).isAskedFor || places.length === 0) return undefined;
    const crate = crates.find((folder) => places.every(({ file }) => file.startsWith(`${folder}/src/`)));
    return crate && `${Boolean(isExisting)} ${crate}`;
  });
  return [...groups].flatMap(([key, group]) => (key ? [group] : []));
}

/** Whether the two are the same, or will be merged once they are both warnings. */
function isOneFinding(a: Finding, b: Finding): boolean {
  const cause = causeOf(a, "warning");
  return a === b || (a.kind === b.kind && cause !== undefined && cause === causeOf(b, "warning"));
}
