// A comparison or an audit on one page of a terminal: the verdict, the findings, the causes and the first rows.

import { type Comparison, hasWeights, isOneSided } from "../../../compare/types.ts";
import { listOf } from "../../../model/number-text.ts";
import { SIDES, shortCommit } from "../../../model/revision.ts";
import { DEFAULT_SETTINGS } from "../../../model/settings.ts";
import type { ReviewedView } from "../../../review/types.ts";
import type { VerdictState } from "../../../review/verdict.ts";
import { describeCauseShortly } from "../../words/causes.ts";
import { describeTrend } from "../../words/drift.ts";
import { activeFilters } from "../../words/filters.ts";
import { runtimeName } from "../../words/names.ts";
import { describeSettings } from "../../words/settings.ts";
import { clipped } from "../../words/shorten.ts";
import { describeClauses, describeVerdict, verdictParts } from "../../words/verdict.ts";
import { describeInventory } from "../audit.ts";
import { changedPart } from "../summary/changed-part.ts";
import { findingSections } from "./findings.ts";
import { bullet, entry, fixed, list, type Page, type Section, writePage } from "./page.ts";
import { rowsSection } from "./rows.ts";
import { paragraph, type Screen, type Style, sentence, wrap } from "./text.ts";

const MOST_CAUSES = 3;
const NAMED_RUNTIMES = 3;
const NAME_WORDS = 14;
const ORIGIN_WORDS = 70;

const STYLES: Record<VerdictState, Style> = { routine: "green", look: "yellow", blocked: "red", incomplete: "yellow" };

/** `title` says what was compared, where that is more than two refs. */
export function toAnswer(whole: ReviewedView, page: Page, title?: string): string {
  // A threshold of 0 lists unchanged rows, and here that is how one looks up a value.
  const view = { ...changedPart(whole), rows: whole.rows };
  const { comparison } = view;
  const origin = [
    clipped(describeOrigin(view, title), ORIGIN_WORDS),
    ...(isOneSided(comparison) ? describeInventory(view) : []),
  ];
  return writePage(
    [
      fixed(writeVerdict(view, page), paragraph(origin.join(" "), page, "dim")),
      ...findingSections(view, page),
      ...(isOneSided(comparison) ? [] : [causesSection(view, page)]),
      rowsSection(view, page),
      fixed(paragraph(describeDrifts(view), page, "dim")),
    ],
    page,
  );
}

function writeVerdict(view: ReviewedView, screen: Screen): string {
  if (isOneSided(view.comparison)) return paragraph(describeVerdict(view), screen, "bold");
  const parts = verdictParts(view);
  const opening = sentence(`${parts.opening}:`, screen, "bold", STYLES[parts.state]);
  return wrap([...opening, ...sentence(` ${describeClauses(parts)}`, screen, "bold")], screen);
}

function describeOrigin(view: ReviewedView, title: string | undefined): string {
  const { comparison } = view;
  const refs = SIDES.flatMap((side) => {
    const { ref, commit } = comparison[side] ?? {};
    return ref === undefined ? [] : ref === commit ? shortCommit(ref) : clipped(ref, NAME_WORDS);
  });
  // A reader who does not know of a filter would take a part for the whole.
  const filters = [...activeFilters(view), ...(view.filters.unit === "all" ? [] : [["measure", view.filters.unit]])];
  const parts = [
    `${isOneSided(comparison) ? "Audit of " : ""}${refs.join(" → ")}${title ? ` (${clipped(title, NAME_WORDS)})` : ""}`,
    ...describePrices(comparison),
    ...(filters.length > 0 ? [`filtered by ${listOf(filters.map(([label, value]) => `${label} \`${value}\``))}`] : []),
  ];
  return [`${parts.join(", ")}.`, ...describeChosenSettings(comparison)].join(" ");
}

function describePrices(comparison: Comparison): string[] {
  const { options, pricing, runtimePairs } = comparison;
  if (options.db !== "runtime" || pricing.size === 0 || !hasWeights(comparison)) return [];
  return [runtimePairs.length > 0 ? "at each runtime's own prices" : "at RocksDB's prices, as no runtime was read"];
}

/** Only those that read otherwise than the defaults would. */
function describeChosenSettings(comparison: Comparison): string[] {
  const usual = new Map(describeSettings({ ...comparison, options: { ...DEFAULT_SETTINGS, db: "runtime" } }));
  return describeSettings(comparison)
    .filter(([label, value]) => usual.get(label) !== value)
    .map(([label, value]) => `${label}: ${value}.`);
}

function causesSection({ review: { causes }, comparison }: ReviewedView, screen: Screen): Section {
  const entries = causes
    .slice(0, MOST_CAUSES)
    .map((cause) => entry(bullet(sentence(describeCauseShortly(cause, comparison), screen), screen), "middle"));
  return list({ heading: "Causes", total: causes.length, entries }, screen);
}

function describeDrifts({ review, comparison }: ReviewedView): string {
  const drifts = review.drift
    .filter(({ rows }) => rows.length > 0)
    .map((drift) => `${clipped(runtimeName(drift.runtime, comparison), 1) || "the runtime"} ${describeTrend(drift)}`);
  return drifts.length > 0 ? `Drift: ${listOf(drifts, NAMED_RUNTIMES, "runtime")}.` : "";
}
