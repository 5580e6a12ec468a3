// One cause is one finding, however many files and runtimes show it.

import { groupBy } from "../model/group-by.ts";
import { aboutChange, type Finding, type FindingKind } from "./finding.ts";
import type { BenchmarkKind } from "./findings/benchmark-figures.ts";

type CauseOf<K extends FindingKind> = (finding: Finding<K>) => string;

const theChange = (): string => "";
/** The same for a pallet's own `weights.rs`, in its folder `some-thing`, and a runtime's `pallet_some_thing.rs`. */
const itsPallet = ({ places }: Finding): string =>
  (places[0]?.pallet ?? "").replaceAll("-", "_").replace(/^pallet_/, "");
const itsFunction = ({ row, runtime }: Finding): string => (row ? `${row.pallet}::${row.extrinsic}` : runtime);

/** What findings of a kind must share to be one. It goes into the fingerprint, so it holds no figure. */
const CAUSES: { readonly [K in FindingKind]?: CauseOf<K> } & { readonly [K in BenchmarkKind]: CauseOf<K> } = {
  "over-extrinsic-limit": (it) => `${itsFunction(it)}:${it.measure}`,
  "many-storage-ops": itsFunction,
  // Several pallets share one weigher's constant.
  "weights-rewired": (it) => (it.wirings[0]?.new.flatRate ? it.wirings[0].new.slot : itsPallet(it)),
  zero: itsFunction,
  disabled: itsFunction,
  enabled: itsFunction,
  "base-cost-changed": (it) => `${it.row?.extrinsic}:${it.new > it.old ? "up" : "down"}`,
  "no-proof-charged": itsPallet,
  "parameters-reordered": itsFunction,
  "not-benchmarked": ({ family }) => family,
  "wrong-build": ({ profile }) => profile,
  "wrong-chain": ({ named }) => named,
  "older-benchmark": theChange,
  "left-out": ({ reason }) => reason,
  "few-samples": theChange,
  "machine-changed": theChange,
  "large-drift": ({ trend }) => (trend.median > 0 ? "up" : "down"),
  "component-lost": (it) => `${itsFunction(it)}(${it.component})`,
  "component-unused": itsFunction,
  "range-changed": itsFunction,
  stale: theChange,
};

/** A note never joins a warning, lest a filter that leaves only the note fail a gate. */
function causeOf<K extends FindingKind>(finding: Finding<K>): string | undefined {
  const causes: { readonly [P in FindingKind]?: CauseOf<P> } = CAUSES;
  const cause = causes[finding.kind]?.(finding);
  return cause === undefined ? undefined : [cause, finding.severity].filter(Boolean).join(":");
}

export function mergeByCause(findings: readonly Finding[]): Finding[] {
  const groups = groupBy(findings, (finding) => {
    const cause = causeOf(finding);
    return cause === undefined ? finding : `${finding.kind} ${Boolean(finding.isExisting)} ${cause}`;
  });
  return [...groups.values()].flatMap((group) => {
    const members = group.sort((a, b) => b.size - a.size || 0);
    const [first, second] = members;
    if (!first || !second) return members;
    const places = members.flatMap((member) => member.places);
    return { ...first, row: undefined, members, ...aboutChange(places, causeOf(first)) };
  });
}

/** The findings that this one stands for: itself, unless it was merged. */
export function membersOf<K extends FindingKind>(finding: Finding<K>): readonly Finding<K>[] {
  return (finding as { readonly members?: readonly Finding<K>[] }).members ?? [finding];
}
