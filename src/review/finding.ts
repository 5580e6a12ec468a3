// A finding is data: what was seen, where, and its figures. `report/finding-text.ts` words it.

import type { Row } from "../compare/types.ts";
import type { Place } from "../model/location.ts";
import type { MeasureId } from "../model/measures.ts";
import type { Acceptance } from "../model/policy.ts";
import type { Severity } from "../model/settings.ts";
import { BENCHMARK_KINDS, type BenchmarkFigures } from "./findings/benchmark-figures.ts";
import type { ChangeFigures } from "./findings/change-findings.ts";
import type { PolicyFigures } from "./findings/policy-findings.ts";
import type { RuntimeFigures } from "./findings/wiring-findings.ts";
import type { Past } from "./rows/worst-case.ts";

export interface Figures extends BenchmarkFigures, ChangeFigures, PolicyFigures, RuntimeFigures {
  "implausible-proof": Past;
  "over-block-limit": Past & { readonly measure: "time" | "proof"; readonly limit: bigint };
  "over-extrinsic-limit": Past & {
    readonly measure: "time" | "proof";
    readonly limit: bigint;
    /** The greatest value of a component at which it fits, with the others at their greatest or, failing that, least. */
    readonly fits?: { readonly component: string; readonly most: bigint; readonly others?: "greatest" | "least" };
  };
  "near-limit": Past & { readonly measure: "time" | "proof"; readonly limit: bigint };
  "many-storage-ops": Past & { readonly measures: readonly MeasureId[] };
}
export type FindingKind = keyof Figures;

/** The order in which they are shown, within a severity. */
export const FINDING_KINDS: readonly FindingKind[] = [
  "unreadable",
  "implausible-proof",
  "over-block-limit",
  "over-budget",
  "db-weights-changed",
  "limits-changed",
  "stock-weights",
  "unused-weights",
  "over-extrinsic-limit",
  "unexplained-change",
  ...BENCHMARK_KINDS,
  "many-storage-ops",
  "not-in-benchmarks",
  "weights-rewired",
  "near-limit",
  "respelled",
  "policy-changed",
  "unmatched-entry",
];

/** What is said of `weightdiff.toml` itself can be neither accepted nor filtered out. */
export function isAboutPolicy(kind: FindingKind): boolean {
  return kind === "policy-changed" || kind === "unmatched-entry";
}

export const ACCEPTABLE_KINDS: readonly FindingKind[] = FINDING_KINDS.filter((kind) => !isAboutPolicy(kind));

export interface Judgement {
  readonly severity: Severity;
  /** It was already so on the old side. */
  readonly isExisting?: boolean;
  /** The entry that accepted it while it was smaller. */
  readonly outgrew?: Acceptance;
  /** Ranks it among those of its kind. */
  readonly size: number;
}

export interface Whereabouts {
  readonly scope: "row" | "file" | "runtime" | "change";
  readonly runtime: string;
  /** One, unless it is about a whole runtime or the whole change. */
  readonly places: readonly Place[];
  readonly row?: Row;
  /** In the first of its files, where it has no row. */
  readonly line?: number;
  readonly cause?: string;
}

export type Seen<K extends FindingKind = FindingKind> = { [P in K]: { readonly kind: P } & Figures[P] & Judgement }[K];
export type Finding<K extends FindingKind = FindingKind> = Seen<K> & Whereabouts;

export function aboutRow(row: Row): Whereabouts {
  return { scope: "row", runtime: row.runtime, places: [row], row };
}

export function aboutFile(file: Place): Whereabouts {
  return { scope: "file", runtime: file.runtime, places: [file] };
}

export function aboutRuntime(runtime: string, places: readonly Place[]): Whereabouts {
  return { scope: "runtime", runtime, places };
}

/** One cause is one finding, however many files and runtimes show it. `cause` tells it from others of its kind. */
export function aboutChange(places: readonly Place[], cause?: string): Whereabouts {
  const [runtime = "", other] = new Set(places.map((place) => place.runtime));
  return { scope: "change", runtime: other === undefined ? runtime : "", places, cause };
}

/** Names a finding from run to run. It holds no figure, line or wording. */
export function fingerprintOf(finding: Finding): string {
  const { kind, scope, runtime, places, row } = finding;
  const part = "component" in finding ? finding.component : "measure" in finding ? finding.measure : undefined;
  const where = scope === "change" ? "" : scope === "runtime" ? runtime : places[0]?.file;
  return [kind, where, row?.extrinsic, part, finding.cause].filter(Boolean).join(":");
}
