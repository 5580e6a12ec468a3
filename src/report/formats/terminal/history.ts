// A history on one page of a terminal: what moved, what is missing, and the first series.

import { type Level, retirementOf, type Series } from "../../../history/types.ts";
import type { HistoryView, Summary } from "../../../history/view.ts";
import { DB_PRESETS, type DbSetting } from "../../../model/database.ts";
import { PALLETS_OWN } from "../../../model/location.ts";
import { formatMove, formatPercent, groupDigits, listOf, plural } from "../../../model/number-text.ts";
import { DEFAULT_SETTINGS } from "../../../model/settings.ts";
import { describeGaps, describeSpan } from "../../words/history.ts";
import { quoted } from "../../words/names.ts";
import { describeDb } from "../../words/settings.ts";
import { clipped, shortName } from "../../words/shorten.ts";
import { type PlaceNames, placeNamesOf, seriesSection } from "./history-rows.ts";
import { stepsSection } from "./history-steps.ts";
import { fixed, type Page, type Section, sentenceList, writePage } from "./page.ts";
import { paragraph, type Screen } from "./text.ts";

/** So few series are told step by step. */
const FEW_SERIES = 2;
const LISTED_SWITCHES = 3;
const NAMED_RUNTIMES = 3;
const ORIGIN_WORDS = 70;

interface Circumstances {
  readonly db: DbSetting;
  /** Such as how the revisions were chosen. */
  readonly remarks: readonly string[];
}

export function toHistoryAnswer(view: HistoryView, page: Page, { db, remarks }: Circumstances): string {
  const names = placeNamesOf(view);
  const gaps = describeGaps(view);
  const hasSteps = view.rows.length <= FEW_SERIES;
  const origin = [clipped(describeOrigin(view, names, db), ORIGIN_WORDS), ...remarks].join(" ");
  return writePage(
    [
      fixed(paragraph(describeMoves(view, names, gaps.length), page, "bold"), paragraph(origin, page, "dim")),
      sentenceList({ heading: plural(gaps.length, "gap"), style: "yellow" }, gaps, page),
      switchesSection(view, names, page),
      seriesSection(view, names, page, !hasSteps),
      ...(hasSteps ? view.rows.map((row) => stepsSection(row, view, names.place(row.series), page)) : []),
    ],
    page,
  );
}

function describeMoves({ rows, steady, filters, history }: HistoryView, names: PlaceNames, gaps: number): string {
  const total = rows.length + steady.length;
  if (total === 0) return gaps > 0 ? "Incomplete: no function that could be read matches." : "No function matches.";
  if (history.revisions.filter(({ gap }) => gap === undefined).length < 2)
    return "Incomplete: only one revision was read, so no move can show.";
  const least = filters.threshold || DEFAULT_SETTINGS.threshold;
  const moved = rows.filter(({ net = 0 }) => Math.abs(net) >= least);
  const [lead] = total === 1 ? [...rows, ...steady] : moved.toSorted((a, b) => (b.stake ?? 0) - (a.stake ?? 0));
  const switched = switchesOf(rows).length;
  const share = `${moved.length > 0 ? groupDigits(moved.length) : "None"} of ${plural(total, "function")}`;
  const sentences = [
    ...(lead ? [describeSeries(lead, names, total > 1)] : []),
    ...(total > 1 ? [`${share} moved by ${least}% or more beyond drift, from first to last.`] : []),
    ...(switched > 0 ? [`${groupDigits(switched)} ${switched > 1 ? "were" : "was"} disabled or enabled.`] : []),
    ...(gaps > 0 ? [`${plural(gaps, "gap")} may hide more.`] : []),
  ];
  return sentences.join(" ");
}

function describeSeries(
  { series, measure, first, last, total = 0, net = 0 }: Summary,
  names: PlaceNames,
  isFirst: boolean,
): string {
  const subject = subjectOf(series, names);
  if (first === undefined || last === undefined) return `${subject} has a cost in no revision.`;
  const retirement = retirementOf(series);
  const ending = retirement ? ` It is now ${retirement}.` : "";
  const label = measure.id === "time" ? "" : `${measure.id} `;
  if (first === last)
    return `${subject} ends where it began: ${label}${formatMove([last], measure.quantity)}.${ending}`;
  const [whole, own] = [total, net].map(formatPercent);
  const size = whole === own ? whole : `${whole}, or ${own} beyond drift`;
  return `${subject} ${isFirst ? "moved most" : last > first ? "rose" : "fell"}: ${label}${formatMove([first, last], measure.quantity)} (${size}).${ending}`;
}

function describeOrigin(view: HistoryView, names: PlaceNames, db: DbSetting): string {
  const { history, filters } = view;
  const chosen = (["runtime", "pallet", "extrinsic"] as const).flatMap((name) =>
    filters[name] ? `${name} \`${filters[name]}\`` : [],
  );
  const filtered = chosen.length > 0 ? [`filtered by ${listOf(chosen)}`] : [];
  return `${[describeSpan(history), ...describePrice(view, names, db), ...filtered].join(", ")}.`;
}

function describePrice({ rows }: HistoryView, names: PlaceNames, db: DbSetting): string[] {
  const priced = rows.map(({ series }) => series).filter(({ format }) => format === "substrate");
  if (priced.length === 0) return [];
  if (db !== "runtime") return [`at ${describeDb(db === "standard" ? DB_PRESETS.rocksdb : db)}`];
  const unknown = priced
    .filter(({ dbUnresolved, runtime }) => dbUnresolved && runtime !== PALLETS_OWN)
    .map((series) => names.runtime(series));
  const where = listOf([...new Set(unknown)].filter(Boolean), NAMED_RUNTIMES, "runtime");
  const standIn = unknown.length > 0 ? ` (RocksDB's where they are not known${where && `: ${where}`})` : "";
  return [`at each runtime's own prices${standIn}`];
}

/** No percentage shows these. The latest come first. A function that lost its number is among the gaps instead. */
function switchesOf(rows: readonly Summary[]): { series: Series; event: Level }[] {
  return rows
    .flatMap(({ series, event }) => (event && !event.problem ? { series, event } : []))
    .sort((a, b) => b.event.from - a.event.from);
}

function switchesSection({ rows, history }: HistoryView, names: PlaceNames, screen: Screen): Section {
  const switches = switchesOf(rows).map(({ series, event }) => {
    const change = event.isDisabled ? "disabled" : "enabled";
    return `${subjectOf(series, names)} was ${change} at ${history.revisions[event.from]?.ref}`;
  });
  const heading = `${groupDigits(switches.length)} disabled or enabled`;
  return sentenceList({ heading, most: LISTED_SWITCHES }, switches, screen);
}

function subjectOf(series: Series, names: PlaceNames): string {
  const runtime = shortName(names.runtime(series));
  return `${quoted(series.extrinsic)}${runtime && ` in ${runtime}`}`;
}
