// Puts findings, causes and drift beside a view. They are worked out over the whole comparison, so that a filter
// by name narrows what they list but never changes what they say.

import type { Matcher } from "../compare/names.ts";
import { sortRows } from "../compare/sort.ts";
import { type Comparison, isOneSided } from "../compare/types.ts";
import { isOverThreshold, type JudgedRow, judge } from "../compare/verdict.ts";
import { type Filters, type View, viewOf } from "../compare/view.ts";
import { groupBy } from "../model/group-by.ts";
import { locate } from "../model/location.ts";
import { causesOf, type Explanation } from "./causes.ts";
import { fileFindings, hasNewMachine } from "./file-findings.ts";
import { focusOf } from "./focus.ts";
import { createReasoner } from "./reasons.ts";
import { addRowFindings } from "./row-findings.ts";
import { spotlightsOf } from "./spotlights.ts";
import { trendsOf } from "./trends.ts";
import {
  FINDING_KINDS,
  type Finding,
  type FindingGroup,
  type Review,
  type ReviewedView,
  SEVERITIES,
  type Trend,
} from "./types.ts";

type Explained = Pick<Review, "causes" | "drift" | "spotlights">;

export interface Study {
  readonly findings: readonly Finding[];
  readonly trends: ReadonlyMap<string, Trend>;
  /** For the last threshold and measures asked for. */
  explained?: Explained & { readonly key: string };
}

const STUDIES = new WeakMap<Comparison, Study>();

/** Throws a `UserError` for an invalid regex. */
export function reviewedView(comparison: Comparison, filters: Filters, matcher?: Matcher): ReviewedView {
  return withReview(viewOf(comparison, filters, matcher));
}

export function withReview(view: View): ReviewedView {
  const { focus, only, sort } = view.filters;
  let review = focus && !only ? reviewOf(view) : undefined;
  const focused = review && focusOf(review, view);
  return {
    ...view,
    rows: focused
      ? sortRows(
          view.named.filter(({ row }) => focused.has(row)),
          sort,
        )
      : view.rows,
    focusLabel: focused?.label,
    get review(): Review {
      review ??= reviewOf(view);
      return review;
    },
  };
}

function reviewOf(view: View): Review {
  const study = studyOf(view.comparison);
  const key = `${view.filters.threshold} ${view.measures}`;
  if (study.explained?.key !== key) study.explained = { key, ...explain(view, study) };
  const { causes, drift, spotlights } = study.explained;

  const narrowed = <T extends { readonly rows: readonly JudgedRow[] }>(group: T): T => ({
    ...group,
    rows: group.rows.filter(({ row }) => view.isNamed(row)),
  });
  const runtimes = new Set(view.named.map(({ row }) => row.runtime));
  const isWhole = view.named.length === view.comparison.rows.length;
  const namedFiles = new Set(isWhole ? [] : view.named.map(({ row }) => row.file));
  const isNamedFile = (file: string): boolean =>
    isWhole ? view.isNamed({ ...locate(file), file, extrinsic: null }) : namedFiles.has(file);
  const findings = study.findings.filter(({ row, files }) => (row ? view.isNamed(row) : files.some(isNamedFile)));
  return {
    findings: grouped(findings, false),
    existing: grouped(findings, true),
    causes: causes.map(narrowed).filter(({ rows }) => rows.length > 0),
    drift: drift.filter(({ runtime }) => runtimes.has(runtime)).map(narrowed),
    spotlights: spotlights.map(narrowed).filter(({ rows }) => rows.length > 0),
  };
}

/** What no filter bears on. It is remembered. */
export function studyOf(comparison: Comparison): Study {
  const known = STUDIES.get(comparison);
  if (known) return known;
  const findings = fileFindings(comparison.files);
  for (const row of comparison.rows.concat(comparison.uncompared)) addRowFindings(row, comparison, findings);
  const rank = ({ severity, kind }: Finding): number =>
    SEVERITIES.indexOf(severity) * 100 + FINDING_KINDS.indexOf(kind);
  findings.sort((a, b) => rank(a) - rank(b) || b.size - a.size || 0);
  const study = { findings, trends: trendsOf(comparison.rows) };
  STUDIES.set(comparison, study);
  return study;
}

/** A group is as grave as its gravest finding. */
function grouped(findings: readonly Finding[], areExisting: boolean): FindingGroup[] {
  const wanted = findings.filter(({ isExisting }) => isExisting === areExisting);
  return [...groupBy(wanted, ({ kind }) => kind)].map(([kind, own]) => ({
    id: `${areExisting ? "existing" : "finding"}:${kind}`,
    kind,
    severity: own[0]?.severity ?? "note",
    findings: own,
  }));
}

function explain({ comparison, named, measures, filters: { threshold } }: View, { trends }: Study): Explained {
  if (isOneSided(comparison)) return { causes: [], drift: [], spotlights: [] };
  const all =
    named.length === comparison.rows.length ? named : comparison.rows.map((row) => judge(row, measures, threshold));
  const reasonsOf = createReasoner(comparison, trends, threshold);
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
    causes: causesOf(explanations),
    drift: drift.sort((a, b) => Math.abs(b.median) - Math.abs(a.median)),
    spotlights: spotlightsOf(all, measures, threshold),
  };
}
