// Puts findings, causes and drift beside a view. They are worked out over the whole comparison, so that a filter
// by name narrows what they list but never changes what they say.

import type { Matcher } from "../compare/names.ts";
import { sortRows } from "../compare/sort.ts";
import { type Comparison, isCharged, isInstruction, isOneSided, type Row } from "../compare/types.ts";
import { isOverThreshold, type JudgedRow, judge } from "../compare/verdict.ts";
import { type Filters, type View, viewOf } from "../compare/view.ts";
import { groupBy } from "../model/group-by.ts";
import type { Place } from "../model/location.ts";
import { SEVERITIES } from "../model/settings.ts";
import { type Sifted, siftFindings } from "./acceptance.ts";
import { benchmarkFindings } from "./benchmark-findings.ts";
import { causesOf } from "./causes.ts";
import { changeFindings } from "./change-findings.ts";
import { FINDING_KINDS, type Finding, isAboutPolicy } from "./finding.ts";
import { findFocus, focusTest } from "./focus.ts";
import { limitFindings } from "./limit-findings.ts";
import { membersOf } from "./one-cause.ts";
import { policyFindings } from "./policy-findings.ts";
import { rankerOf } from "./rank.ts";
import { createReasoner } from "./reasons.ts";
import { hasNewMachine } from "./runtime-findings.ts";
import { spotlightsOf } from "./spotlights.ts";
import { standoutsOf } from "./standouts.ts";
import { createStorageReader, type StorageOf } from "./storage.ts";
import { trendsOf } from "./trends.ts";
import type { Explanation, FindingGroup, Review, ReviewedView, Trend } from "./types.ts";
import { wiringFindings } from "./wiring-findings.ts";

type Explained = Pick<Review, "causes" | "narrowCauses" | "drift" | "spotlights">;

/** Reviews one comparison. It keeps what no filter bears on, and what the last threshold and measures gave. */
export class Reviewer {
  readonly comparison: Comparison;
  readonly #storageOf: StorageOf;
  readonly #charged: () => Comparison;
  readonly #steps = this.#find();
  #found?: Pick<Review, "standouts"> & { readonly findings: Sifted; readonly trends: ReadonlyMap<string, Trend> };
  #explained?: Explained & { readonly key: string };

  /** `charged` is the same comparison at the prices that the findings go by. */
  constructor(
    comparison: Comparison,
    storageOf: StorageOf = createStorageReader(),
    charged = (): Comparison => comparison,
  ) {
    this.#charged = charged;
    this.comparison = comparison;
    this.#storageOf = storageOf;
  }

  /** Throws a `UserError` for an invalid regex. */
  view(filters: Filters, matcher?: Matcher): ReviewedView {
    const rank = rankerOf(this.comparison, filters.unit);
    const view = viewOf(this.comparison, filters, matcher, rank);
    let known: Review | undefined;
    const review = (): Review => {
      known ??= this.#review(view);
      return known;
    };
    const hasFocus = filters.focus && !filters.only && !this.comparison.isPartial;
    const focused = hasFocus ? findFocus(review(), filters.focus, this.comparison) : undefined;
    const isInFocus = focusTest(focused);
    const rows = hasFocus && view.named.filter(({ row }) => isInFocus(row));
    return {
      ...view,
      rows: rows ? sortRows(rows, filters.sort, rank) : view.rows,
      focused,
      get review(): Review {
        return review();
      },
    };
  }

  /** Does a part of what no filter bears on, and is false once all is done. The page pauses between the parts. */
  advance(): boolean {
    return !this.#steps.next().done;
  }

  *#find(): Generator<void> {
    const rows = this.comparison.rows.filter((row) => isCharged(row) && !isInstruction(row));
    const trends = trendsOf(rows, this.#storageOf);
    const standouts = standoutsOf(this.comparison.rows);
    yield;
    this.#found = { trends, standouts, findings: yield* findingsOf(this.#charged(), trends) };
  }

  #review(view: View): Review {
    while (this.advance());
    if (!this.#found) throw new Error("the review failed earlier");
    const { findings, trends, standouts } = this.#found;
    const key = `${view.filters.threshold} ${view.measures}`;
    if (this.#explained?.key !== key) this.#explained = { key, ...explain(view, trends, this.#storageOf) };
    return { ...narrow(view, findings, this.#explained), standouts };
  }
}

function narrow(
  view: View,
  { open: all, accepted }: Sifted,
  { causes, narrowCauses, drift, spotlights }: Explained,
): Omit<Review, "standouts"> {
  const narrowed = <T extends { readonly rows: readonly JudgedRow[] }>(group: T): T => ({
    ...group,
    rows: group.rows.filter(({ row }) => view.isNamed(row)),
  });
  const runtimes = new Set(view.named.map(({ row }) => row.runtime));
  const namedFiles = new Set(view.named.map(({ row }) => row.file));
  const filesWithRows = new Set(view.comparison.rows.map(({ file }) => file));
  const isNamed = ({ row, places, kind, runtime }: Finding): boolean => {
    if (row) return view.isNamed(row);
    if (isAboutPolicy(kind)) return true;
    // Every call of the runtime pays these.
    if ((kind === "db-weights-changed" || kind === "limits-changed") && runtimes.has(runtime)) return true;
    // What no row shows cannot be told apart by a row's name, and a pallet's own code is in no runtime.
    const isRowless = (place: Place): boolean =>
      kind === "unreadable" || kind === "unexplained-change" || !filesWithRows.has(place.file);
    return places.some((place) =>
      isRowless(place)
        ? view.isNamed({ ...place, runtime: place.runtime || view.filters.runtime })
        : namedFiles.has(place.file),
    );
  };
  const parted = groupBy(all, (finding) => membersOf(finding).some(isNamed));
  const findings = parted.get(true) ?? [];
  return {
    findings: grouped(findings, false),
    existing: grouped(findings, true),
    filteredOut: parted.get(false)?.filter(({ isExisting }) => !isExisting) ?? [],
    accepted: accepted.filter(({ finding }) => membersOf(finding).some(isNamed)),
    causes: causes.map(narrowed).filter(({ rows }) => rows.length > 0),
    narrowCauses: narrowCauses.map(narrowed).filter(({ rows }) => rows.length > 0),
    drift: drift.filter(({ runtime }) => runtimes.has(runtime)).map(narrowed),
    spotlights: spotlights.map(narrowed).filter(({ rows }) => rows.length > 0),
  };
}

function* findingsOf(comparison: Comparison, trends: ReadonlyMap<string, Trend>): Generator<void, Sifted> {
  // An instruction that stayed as it was is no news, though many are disabled on purpose.
  const counts = (row: Row): boolean =>
    isCharged(row) && !(isInstruction(row) && (row.change === "unchanged" || isOneSided(comparison)));
  const unused = new Set(comparison.files.flatMap(({ file, usage }) => (usage.use === "unused" ? file : [])));
  const charged = {
    ...comparison,
    files: comparison.files.filter(({ file }) => !unused.has(file)),
    rows: comparison.rows.filter(counts),
    uncompared: comparison.uncompared.filter(counts),
  };
  const ofChange = changeFindings(comparison).map(
    (each): Finding => (each.places.every(({ file }) => unused.has(file)) ? { ...each, severity: "note" } : each),
  );
  yield;
  const ofRuntimes = [...wiringFindings(comparison), ...limitFindings(charged)];
  yield;
  const findings = [
    ...ofChange,
    ...ofRuntimes,
    ...benchmarkFindings(charged, comparison, trends),
    ...policyFindings(charged),
  ];
  const { open, accepted } = siftFindings(findings, comparison);
  const rank = ({ severity, kind }: Finding): number =>
    SEVERITIES.indexOf(severity) * 100 + FINDING_KINDS.indexOf(kind);
  return { open: open.sort((a, b) => rank(a) - rank(b) || b.size - a.size || 0), accepted };
}

/** A group is as grave as its gravest finding. */
function grouped(findings: readonly Finding[], areExisting: boolean): FindingGroup[] {
  const wanted = findings.filter(({ isExisting = false }) => isExisting === areExisting);
  return [...groupBy(wanted, ({ kind }) => kind)].map(([kind, own]) => ({
    id: `${areExisting ? "existing" : "finding"}:${kind}`,
    kind,
    severity: own[0]?.severity ?? "note",
    findings: own,
  }));
}

function explain(
  { comparison, named, measures, filters: { threshold } }: View,
  trends: ReadonlyMap<string, Trend>,
  storageOf: StorageOf,
): Explained {
  if (isOneSided(comparison)) return { causes: [], narrowCauses: [], drift: [], spotlights: [] };
  const judged =
    named.length === comparison.rows.length ? named : comparison.rows.map((row) => judge(row, measures, threshold));
  const all = judged.filter(({ row }) => isCharged(row));
  const reasonsOf = createReasoner(comparison, trends, storageOf, threshold);
  const explanations: Explanation[] = [];
  const folded: JudgedRow[] = [];
  for (const item of all.filter(isOverThreshold)) {
    const reasons = reasonsOf(item);
    if (reasons.length === 0) folded.push(item);
    for (const reason of reasons) explanations.push({ item, reason });
  }
  const byRuntime = groupBy(folded, ({ row }) => row.runtime);
  const drift = [...trends.values()].map((trend) => ({
    ...trend,
    id: `drift:${trend.runtime}`,
    rows: byRuntime.get(trend.runtime) ?? [],
    hasNewMachine: hasNewMachine(comparison.files.filter(({ runtime }) => runtime === trend.runtime)),
  }));
  return {
    ...causesOf(explanations, storageOf),
    drift: drift.sort((a, b) => Math.abs(b.median) - Math.abs(a.median)),
    spotlights: spotlightsOf(all, measures, threshold),
  };
}
