// The Markdown that a reviewer posts: it must make sense without the page.

import { deltaOf } from "../compare/sort.ts";
import { isOneSided, type Row } from "../compare/types.ts";
import type { View } from "../compare/view.ts";
import { shortRuntimeNames } from "../model/location.ts";
import { MEASURES, type MeasureId } from "../model/measures.ts";
import { type Revision, SIDES } from "../model/revision.ts";
import { activeFilters, describeCounts, describeDb, describeEmpty, describeSide } from "./describe.ts";
import { code, escapeMarkdown, markdownTable, prose } from "./markdown-text.ts";
import { formatDelta, formatPercent, formatValue, plural } from "./numbers.ts";

/** What was compared, where that is more than two refs. */
export interface Subject {
  readonly title: string;
  readonly url?: string;
}

export function toSummary(view: View, subject?: Subject): string {
  const sections = [
    heading(view),
    facts(view, subject),
    `${describeCounts(view)}.`,
    ...rowSections(view),
    ...problems(view),
  ];
  return `${sections.join("\n\n")}\n`;
}

function heading({ comparison }: View): string {
  const refs = SIDES.flatMap((side) => (comparison[side] ? [code(comparison[side].ref)] : []));
  return `## ${refs.length === 1 ? "Weights" : "Weight changes"}: ${refs.join(" → ")}`;
}

function facts(view: View, subject: Subject | undefined): string {
  const { comparison, filters, measures } = view;
  const revision = ({ ref, commit }: Revision): string =>
    commit === null ? code(ref) : commit === ref ? code(commit) : `${code(ref)} at ${code(commit)}`;
  const title =
    subject &&
    (subject.url ? `[${escapeMarkdown(subject.title)}](<${encodeURI(subject.url)}>)` : escapeMarkdown(subject.title));
  const chosen = [
    `threshold ${filters.threshold}%`,
    `measures ${measures.join(", ")}`,
    ...activeFilters(view).map(([label, value]) => `${label} ${code(value)}`),
    ...(comparison.pathPattern ? [`paths ${code(comparison.pathPattern)}`] : []),
  ];
  const lines = [
    title,
    comparison.old && `Old: ${revision(comparison.old)}`,
    comparison.new && `New: ${revision(comparison.new)}`,
    `Method: ${comparison.options.method}; time includes ${describeDb(comparison.options.db)}`,
    `Filters: ${chosen.join("; ")}`,
    comparison.renames.length > 0 && `Followed ${plural(comparison.renames.length, "moved or renamed file")}`,
  ];
  return lines.flatMap((line) => (line ? [`- ${line}`] : [])).join("\n");
}

function cell(row: Row, measure: MeasureId): string {
  const change = row.measures[measure];
  if (!change) return "";
  const { quantity } = MEASURES[measure];
  const values = [...new Set([change.old, change.new])].flatMap((value) =>
    value === null ? [] : [formatValue(value, quantity)],
  );
  const delta = deltaOf(change);
  if (!delta || !change.percent) return values.join("");
  return `${values.join(" → ")} (${quantity === "count" ? formatDelta(delta, quantity) : formatPercent(change.percent)})`;
}

function rowSections(view: View): string[] {
  if (view.rows.length === 0) return [describeEmpty(view)];
  const runtimes = shortRuntimeNames([...new Set(view.comparison.rows.map((row) => row.runtime))]);
  const footnotes = new Map<string, number>();
  const mark = (note: string): string => {
    footnotes.set(note, footnotes.get(note) ?? footnotes.size + 1);
    return ` (${footnotes.get(note)})`;
  };
  const kindColumn = isOneSided(view.comparison) ? [] : ["Change"];
  const names = ["Runtime", "Pallet", "Extrinsic", ...kindColumn];
  const table = markdownTable({
    header: [...names, ...view.measures.map((measure) => MEASURES[measure].label)],
    numeric: [...names.map(() => false), ...view.measures.map(() => true)],
    rows: view.rows.map(({ row, kind }) => [
      runtimes.get(row.runtime) ?? "",
      row.pallet,
      row.extrinsic + row.notes.map(mark).join(""),
      ...kindColumn.map(() => (kind === "hidden" ? "below threshold" : kind)),
      ...view.measures.map((measure) => cell(row, measure)),
    ]),
  });
  const notes = [...footnotes].map(([note, number]) => `${number}. ${prose(note)}`).join("\n");
  return [`### ${plural(view.rows.length, "row")}`, table, ...(notes ? [notes] : [])];
}

function problems({ comparison }: View): string[] {
  if (comparison.problems.length === 0) return [];
  const items = comparison.problems.map(({ file, line, extrinsic, side, message }) => {
    const name = extrinsic ? ` ${code(extrinsic)}` : "";
    return `- ${code(`${file}:${line}`)}${name} (${describeSide(side)}): ${prose(message)}`;
  });
  return [`### ${plural(items.length, "problem")}`, items.join("\n")];
}
