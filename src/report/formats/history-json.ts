// A history as JSON, with a line for each series. It is put together from pieces of text, because most of it is values
// that repeat from revision to revision, and each of those is then turned into text only once.

import { type Level, levelsByRevision } from "../../history/types.ts";
import type { HistoryView, Summary } from "../../history/view.ts";
import { describeStepCause } from "../words/history.ts";
import { printableJson } from "./printable.ts";
import { releasedPercent } from "./released-numbers.ts";

export function toHistoryJson(view: HistoryView): string {
  const runtimes = view.runtimes.map(({ runtime, medians, cpus }) => ({
    runtime,
    medianCompute: medians.map((median) => (median === null ? null : BigInt(median))),
    cpus,
  }));
  const problems = view.faults.map(({ file, from, message }) => ({ file, revision: from, message }));
  const lists = {
    revisions: view.history.revisions.map(stringify),
    series: view.rows.map((summary) => seriesLine(summary, view)),
    runtimes: runtimes.map(stringify),
    problems: problems.map(stringify),
  };
  const fields = Object.entries(lists).map(
    ([name, items]) => `  "${name}": [${items.map((item) => `\n    ${item}`).join(",")}\n  ]`,
  );
  return printableJson(`{\n  "version": 1,\n${fields.join(",\n")}\n}\n`);
}

function seriesLine({ series, measure, total, net, creep, step }: Summary, { history }: HistoryView): string {
  const { file, extrinsic, runtime, pallet, at, db, levels } = series;
  const texts = new Map(levels.map((level) => [level, stringify(level.values ?? null)]));
  const values = levelsByRevision(series, history.revisions).map((level) => (level ? texts.get(level) : "null"));
  const names = stringify({ file, extrinsic, runtime, pallet, at: Object.fromEntries(at), dbWeights: db });
  const figures = JSON.stringify({
    measure: measure.id,
    totalPercent: finiteOrNull(total),
    withoutDriftPercent: finiteOrNull(net),
    creepPercent: finiteOrNull(creep),
    largestStep: step ? { revision: step.level.from, percent: finiteOrNull(step.percent) } : null,
    steps: levels.filter(({ causes, problem, isUnused }) => causes.length > 0 || problem || isUnused).map(stepJson),
  });
  return `{${withoutBraces(names)},"values":[${values.join(",")}],${withoutBraces(figures)}}`;
}

function stepJson({ from, file, problem, isUnused, causes }: Level): object {
  return {
    revision: from,
    file,
    problem,
    unused: isUnused || undefined,
    causes: causes.map((cause) => ({
      kind: cause.kind,
      text: describeStepCause(cause, { writePercent: releasedPercent }),
    })),
  };
}

/** Whole numbers go out as decimal strings. */
function stringify(value: unknown): string {
  return JSON.stringify(value, (_, each: unknown) => (typeof each === "bigint" ? String(each) : each));
}

function withoutBraces(objectJson: string): string {
  return objectJson.slice(1, -1);
}

function finiteOrNull(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}
