// Words for a history: its steps' causes, its gaps and its settings.

import { cpuChanges } from "../../history/runtime-lines.ts";
import type { History, Level, Retirement, RuntimeLine, StepCause } from "../../history/types.ts";
import type { HistoryView } from "../../history/view.ts";
import { groupBy } from "../../model/group-by.ts";
import { shortRuntimeNames } from "../../model/location.ts";
import { formatPercent, groupDigits, listOf, namesOf, plural } from "../../model/number-text.ts";
import { formatRange } from "../../model/ranges.ts";
import type { DatedRevision } from "../../model/revision.ts";
import { describeAccesses } from "./cause-titles.ts";
import { describeDb } from "./settings.ts";

const NAMED = 3;

export const FILTERED_DRIFT =
  "Only the files that the filters need were read, so drift and medians are those of these files.";

export const RETIREMENTS: Record<Retirement, string> = {
  removed: "removed",
  disabled: "disabled",
  unused: "not in use",
};

interface CauseStyle {
  /** The command's released formats round a percentage in their own way. */
  readonly writePercent?: (percent: number) => string;
  /** Names every storage item, and not only the first few. */
  readonly isInFull?: boolean;
}

export function describeStepCause(
  cause: StepCause,
  { writePercent = formatPercent, isInFull }: CauseStyle = {},
): string {
  switch (cause.kind) {
    case "storage": {
      const clause = (verb: string, names: readonly string[]): string[] =>
        names.length > 0 ? [`${verb} ${namesOf(names, isInFull ? names.length : NAMED)}`] : [];
      return `storage: ${[...clause("gained", cause.gained), ...clause("lost", cause.lost)].join(", ")}`;
    }
    case "accesses":
      return `storage: ${listOf(cause.changes.map(describeAccesses))}`;
    case "unrecorded":
      return `storage: the ${cause.side === "old" ? "earlier" : "later"} run recorded none`;
    case "proof":
      return `${cause.isRise ? "larger" : "smaller"} proof for the same items`;
    case "timing":
      if (cause.against === "benchmark") return "edited without a new benchmark";
      if (cause.against === "fit") return "base and slope traded places";
      return `measured ${cause.isRise ? "slower" : "faster"}`;
    case "drift":
      return `the runtime's drift (compute time ${writePercent(cause.percent)})`;
    case "cpu":
      return `another CPU: ${cause.new}`;
    case "range":
      return `the range of \`${cause.name}\` moved from ${cause.ranges.map(formatRange).join(" to ")}`;
    case "moved":
      return `moved from \`${cause.old}\``;
    case "use":
      return cause.isUnused ? "its file fell out of use" : "its file came into use";
    case "price":
      return `charges ${cause.isRise ? "more" : "less"} ${cause.measure}`;
    case "instruction":
      return "the instruction is charged differently";
    case "disabled":
      return "disabled: marked as unsupported";
    default:
      return cause.kind;
  }
}

export function describeStep({ causes, problem }: Level, style?: CauseStyle): string {
  return problem ? `no number: ${problem}` : causes.map((cause) => describeStepCause(cause, style)).join("; ");
}

export function describeCpus(line: RuntimeLine, revisions: readonly DatedRevision[]): string {
  const changes = cpuChanges(line).map(({ index, cpu }) => `${cpu} from ${revisions[index]?.ref}`);
  return [line.cpus.find(Boolean) ?? [], changes].flat().join("; ");
}

export function describeSpan({ revisions }: History): string {
  return `${plural(revisions.length, "revision")}, \`${revisions[0]?.ref}\` to \`${revisions.at(-1)?.ref}\``;
}

export function describeHistorySettings({ history, filters, rows }: HistoryView): string {
  const dbs = new Set(rows.filter(({ series }) => series.format === "substrate").map(({ series }) => series.db));
  const prices = new Set([...dbs].map((db) => describeDb(db)));
  const chosen = (["text", "runtime", "pallet", "extrinsic", "threshold"] as const).flatMap((name) =>
    filters[name] ? `${name} \`${filters[name]}\`` : [],
  );
  return [
    `${groupDigits(rows.length)} series over ${describeSpan(history)}, each at one point.`,
    ...(prices.size > 0 ? [`Storage: ${[...prices].join("; ")}.`] : []),
    ...(chosen.length > 0 ? [`Filters: ${chosen.join(", ")}.`] : []),
  ].join(" ");
}

/** Each price of storage, with the runtimes that have it, and why if it only stands in for their own. */
export function describePrices({ series }: History): string[] {
  const priced = series.filter(({ format }) => format === "substrate");
  const names = shortRuntimeNames(priced.map(({ runtime }) => runtime));
  const groups = groupBy(priced, ({ db, dbUnresolved }) => `${db.read} ${db.write} ${dbUnresolved}`);
  return [...groups.values()].flatMap((group) => {
    const [first] = group;
    if (!first) return [];
    const runtimes = [...new Set(group.map(({ runtime }) => names.get(runtime) || "the top folder"))].sort();
    const standIn = first.dbUnresolved ? ` It stands in for a price that is not known: ${first.dbUnresolved}.` : "";
    return `${describeDb(first.db)} for ${listOf(runtimes)}.${standIn}`;
  });
}

/** The revisions that could not be read. Those with the same reason share a line. */
export function describeUnread(revisions: readonly DatedRevision[]): string[] {
  const unread = groupBy(
    revisions.filter(({ gap }) => gap !== undefined),
    ({ gap }) => gap,
  );
  return [...unread].map(([gap, group]) => {
    const refs = group.map(({ ref }) => ref);
    return `Gap at ${namesOf(refs, NAMED)}: ${gap}`;
  });
}

/** Every revision, file and function that has no number, and why. */
export function describeGaps({ history: { revisions }, rows, faults }: HistoryView): string[] {
  const problems = rows.flatMap(({ series }) =>
    series.levels.flatMap(({ from, file, problem }) =>
      problem ? { from, file, problem, name: series.extrinsic } : [],
    ),
  );
  const damaged = new Set(faults.map(({ file, from }) => `${from} ${file}`));
  const byFile = groupBy(
    problems.filter(({ file, from }) => !damaged.has(`${from} ${file}`)),
    ({ file }) => file,
  );
  return [
    ...describeUnread(revisions),
    ...faults.map(
      ({ file, from, message }) => `\`${file}\` cannot be read in full at \`${revisions[from]?.ref}\`: ${message}.`,
    ),
    ...[...byFile].map(
      ([file, own]) =>
        `\`${file}\` has no number for ${namesOf([...new Set(own.map(({ name }) => name))], NAMED)} at \`${revisions[own[0]?.from ?? 0]?.ref}\`: ${own[0]?.problem}.`,
    ),
  ];
}
