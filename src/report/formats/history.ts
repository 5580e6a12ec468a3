// A history as terminal text, Markdown, CSV and JSON.

import { type Level, levelsByRevision } from "../../history/types.ts";
import { costOf, type HistoryView, type Summary } from "../../history/view.ts";
import { FORMATS } from "../../model/formats.ts";
import { shortRuntimeNames } from "../../model/location.ts";
import { formatRoughPercent, formatValue } from "../../model/number-text.ts";
import { describePoint } from "../words/formulas.ts";
import {
  describeCpus,
  describeGaps,
  describeHistorySettings,
  describeStep,
  describeStepCause,
} from "../words/history.ts";
import { markdownTable, prose, type Table } from "./markdown.ts";
import { printableJson } from "./printable.ts";
import { csv, terminalTable } from "./tables.ts";

const BARS = "▁▂▃▄▅▆▇█";
const NOTHING = "No function matches.\n";
/** More would not fit a terminal, so neighbours then share a bar. */
const MOST_BARS = 60;

/** From its lowest value to its highest. A dot is a revision without a number. */
function sparkline(values: readonly (number | null)[]): string {
  const known = values.filter((value) => value !== null);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const share = Math.ceil(values.length / MOST_BARS);
  let line = "";
  for (let start = 0; start < values.length; start += share) {
    const own = values.slice(start, start + share);
    const height = high > low ? (Math.max(...own.map(Number)) - low) / (high - low) : 0;
    line += own.includes(null) ? "·" : BARS[Math.round(height * (BARS.length - 1))];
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
  const percent = (value: number | undefined): string => (value === undefined ? "" : formatRoughPercent(value));
  const cells = (row: Summary): string[] => {
    const { series, measure, first, last, total, net, creep, event, step } = row;
    const told = event ?? step?.level;
    return [
      names.get(series.runtime) ?? "",
      series.pallet,
      series.extrinsic,
      sparkline(plottedValues(row, view)),
      ...[first, last].map((value) => (value === undefined ? "" : formatValue(value, measure.quantity))),
      ...[total, net, creep, step?.percent].map(percent),
      told ? (view.history.revisions[told.from]?.ref ?? "") : "",
      told ? describeStep(told).replaceAll("`", "") : "",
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
  return { header, rows: view.rows.map(cells), numeric: header.map((_, column) => column > 3 && column < 10) };
}

function runtimeTable({ runtimes, history }: HistoryView): Table {
  const time = (value: number | null | undefined): string => formatValue(BigInt(value ?? 0), "picoseconds");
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
      ...[series.file, series.extrinsic, series.runtime, id, describePoint(series.at)],
      ...levels.map((level) => String(level?.values?.[id] ?? "")),
    ]);
  });
  const header = [...names, ...revisions.map(({ ref }) => ref)];
  // No value is negative, so any cell may be treated as text, as a ref in the header must be.
  return csv({ header, rows: lines, numeric: [] });
}

function stringify(value: unknown): string {
  return JSON.stringify(value, (_, own: unknown) => (typeof own === "bigint" ? String(own) : own));
}

/** A line for each series. Their values repeat, so each level's are written once. */
function toJson(view: HistoryView): string {
  const { revisions } = view.history;
  const finite = (value: number | undefined): number | null => (Number.isFinite(value) ? (value ?? null) : null);
  const stepOf = ({ from, file, problem, isUnused, causes }: Level): object => ({
    revision: from,
    file,
    problem,
    unused: isUnused || undefined,
    causes: causes.map((cause) => ({ kind: cause.kind, text: describeStepCause(cause) })),
  });
  const lines = view.rows.map(({ series, measure, total, net, creep, step }) => {
    const { file, extrinsic, runtime, pallet, at, db, levels } = series;
    const texts = new Map(levels.map((level) => [level, stringify(level.values ?? null)]));
    const values = levelsByRevision(series, revisions).map((level) => (level ? texts.get(level) : "null"));
    const head = stringify({ file, extrinsic, runtime, pallet, at: Object.fromEntries(at), dbWeights: db });
    const tail = JSON.stringify({
      measure: measure.id,
      totalPercent: finite(total),
      withoutDriftPercent: finite(net),
      creepPercent: finite(creep),
      largestStep: step ? { revision: step.level.from, percent: finite(step.percent) } : null,
      steps: levels.filter(({ causes, problem, isUnused }) => causes.length > 0 || problem || isUnused).map(stepOf),
    });
    return `${head.slice(0, -1)},"values":[${values.join(",")}],${tail.slice(1)}`;
  });
  const runtimes = view.runtimes.map(({ runtime, medians, cpus }) => ({
    runtime,
    medianCompute: medians.map((median) => (median === null ? null : BigInt(median))),
    cpus,
  }));
  const list = (items: readonly string[]): string => `[${items.map((item) => `\n    ${item}`).join(",")}\n  ]`;
  const problems = view.faults.map(({ file, from, message }) => ({ file, revision: from, message }));
  const fields = {
    revisions: revisions.map(stringify),
    series: lines,
    runtimes: runtimes.map(stringify),
    problems: problems.map(stringify),
  };
  const body = Object.entries(fields).map(([name, items]) => `  "${name}": ${list(items)}`);
  return printableJson(`{\n  "version": 1,\n${body.join(",\n")}\n}\n`);
}

export const HISTORY_WRITERS = { human: toTerminal, markdown: toMarkdown, csv: toCsv, json: toJson };
export type HistoryFormat = keyof typeof HISTORY_WRITERS;
