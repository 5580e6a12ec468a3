// A history as tables: terminal text, Markdown and CSV.

import { levelsByRevision } from "../../history/types.ts";
import { costOf, type HistoryView, type Summary } from "../../history/view.ts";
import { FORMATS } from "../../model/formats.ts";
import { shortRuntimeNames } from "../../model/location.ts";
import { describePoint } from "../words/formulas.ts";
import { describeCpus, describeGaps, describeHistorySettings, describeStep } from "../words/history.ts";
import { csv } from "./csv.ts";
import { toHistoryJson } from "./history-json.ts";
import { markdownTable, prose } from "./markdown.ts";
import { releasedPercent, releasedValue } from "./released-numbers.ts";
import type { Table } from "./table.ts";
import { terminalTable } from "./terminal.ts";

const BARS = "▁▂▃▄▅▆▇█";
const NOTHING = "No function matches.\n";
/** More bars would not fit a terminal. In a longer history, neighbouring revisions share a bar. */
const MOST_BARS = 60;

/** For a height from 0 to 1. A dot is a revision without a number. */
export function barOf(height: number | null): string {
  return height === null ? "·" : BARS.charAt(Math.round(height * (BARS.length - 1)));
}

/** The bars span from the lowest value to the highest. */
function sparkline(values: readonly (number | null)[]): string {
  const known = values.filter((value) => value !== null);
  const low = Math.min(...known);
  const high = Math.max(...known);
  const perBar = Math.ceil(values.length / MOST_BARS);
  let line = "";
  for (let start = 0; start < values.length; start += perBar) {
    const ofBar = values.slice(start, start + perBar);
    const height = high > low ? (Math.max(...ofBar.map(Number)) - low) / (high - low) : 0;
    line += barOf(ofBar.includes(null) ? null : height);
  }
  return line;
}

export function plottedValues(
  { series, measure }: Summary,
  { history }: Pick<HistoryView, "history">,
): (number | null)[] {
  return levelsByRevision(series, history.revisions).map((level) => {
    const cost = costOf(level, measure);
    return cost === undefined ? null : Number(cost);
  });
}

function seriesTable(view: HistoryView): Table {
  const names = shortRuntimeNames(view.rows.map(({ series }) => series.runtime));
  const percent = (value: number | undefined): string => (value === undefined ? "" : releasedPercent(value));
  const cells = (row: Summary): string[] => {
    const { series, measure, first, last, total, net, creep, event, step } = row;
    const notable = event ?? step?.level;
    return [
      names.get(series.runtime) ?? "",
      series.pallet,
      series.extrinsic,
      sparkline(plottedValues(row, view)),
      ...[first, last].map((value) => (value === undefined ? "" : releasedValue(value, measure.quantity))),
      ...[total, net, creep, step?.percent].map(percent),
      notable ? (view.history.revisions[notable.from]?.ref ?? "") : "",
      notable ? describeStep(notable, { writePercent: releasedPercent }).replaceAll("`", "") : "",
    ];
  };
  const header = [
    "Runtime",
    "Pallet",
    "Extrinsic",
    "History",
    "First",
    "Last",
    "Total",
    "Without drift",
    "Creep",
    "Largest step",
    "At",
    "Cause",
  ];
  const numeric = header.map(
    (_, column) => column >= header.indexOf("First") && column <= header.indexOf("Largest step"),
  );
  return { header, rows: view.rows.map(cells), numeric };
}

function runtimeTable({ runtimes, history }: HistoryView): Table {
  const time = (value: number | null | undefined): string => releasedValue(BigInt(value ?? 0), "picoseconds");
  return {
    header: ["Runtime", "Median compute time", "First", "Last", "CPU"],
    rows: runtimes.map((line) => [
      line.runtime,
      sparkline(line.medians),
      time(line.medians.find((each) => each !== null)),
      time(line.medians.findLast((each) => each !== null)),
      describeCpus(line, history.revisions),
    ]),
    numeric: [false, false, true, true, false],
  };
}

function tablesOf(view: HistoryView): Table[] {
  return [seriesTable(view), runtimeTable(view)].filter(({ rows }) => rows.length > 0);
}

function toTerminal(view: HistoryView, options: { readonly color?: boolean } = {}): string {
  return view.rows.length === 0
    ? NOTHING
    : tablesOf(view)
        .map((table) => terminalTable(table, options))
        .join("\n");
}

function toMarkdown(view: HistoryView): string {
  const notes = [describeHistorySettings(view), ...describeGaps(view)].map(prose);
  return `${[...(view.rows.length === 0 ? [NOTHING.trim()] : tablesOf(view).map(markdownTable)), ...notes].join("\n\n")}\n`;
}

/** A line for each series and measure, and a column for each revision. A cell without a number is empty. */
function toCsv({ history: { revisions }, rows, filters }: HistoryView): string {
  const names = ["File", "Extrinsic", "Runtime", "Measure", "Point"];
  const lines = rows.flatMap(({ series, measure }) => {
    const levels = levelsByRevision(series, revisions);
    return (filters.unit === "all" ? FORMATS[series.format].measures : [measure]).map(({ id }) => [
      ...[series.file, series.extrinsic, series.runtime, id, describePoint(series.at, String)],
      ...levels.map((level) => String(level?.values?.[id] ?? "")),
    ]);
  });
  const header = [...names, ...revisions.map(({ ref }) => ref)];
  // The refs in the header must be guarded as text. No value is negative, so guarding whole columns harms none.
  return csv({ header, rows: lines, numeric: [] });
}

export const HISTORY_WRITERS = { human: toTerminal, markdown: toMarkdown, csv: toCsv, json: toHistoryJson };
export type HistoryFormat = keyof typeof HISTORY_WRITERS;
