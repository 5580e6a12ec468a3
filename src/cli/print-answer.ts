// `--format terminal` for a comparison or an audit.
//
// The answer is the summary's: it reads what the change can affect, at the runtimes' own prices. The exit code is that of
// `human`, so that a command ends alike at a terminal and in a pipe. That may take reading more, after the answer is out.

import type { Comparison } from "../compare/types.ts";
import { groupDigits } from "../model/number-text.ts";
import type { Progress } from "../pipeline/change/options.ts";
import { toAnswer } from "../report/formats/terminal/comparison.ts";
import { toOutcome } from "../report/formats/terminal/outcome.ts";
import type { Screen } from "../report/formats/terminal/text.ts";
import { hasGate } from "../review/policy/gates.ts";
import { applyGates } from "./apply-gates.ts";
import type { ComparisonRun, Reading } from "./comparison-run.ts";
import { EXIT_ERROR, print, say, sayLaidOut, trace } from "./log.ts";
import { showProgress } from "./progress.ts";
import { offerRerun } from "./rerun.ts";
import { closeWith, pageOf, screenOf } from "./screen.ts";

/** Kept free for the problems and the gates that decide the exit code. */
const OUTCOME_LINES = { withGate: 20, without: 11 };

export async function printAnswer(run: ComparisonRun): Promise<void> {
  const { flags } = run;
  const screen = screenOf(flags);
  const early = isJudgedFirst(run) ? await readAsInPipe(run, showReading) : undefined;
  const hasAll = early && run.loadOptionsFor("human").forReview;
  const analysis = hasAll ? early.analysis : await run.analyse("terminal", showReading);
  showProgress("work", "Reviewing");
  const view = run.summaryView(analysis);
  closeWith(offerRest(run, [view.comparison], screen));
  const title = run.summaryOptions.subject?.title;
  const reserved = OUTCOME_LINES[hasGate(run.settingsFor("human")) ? "withGate" : "without"];
  if (!flags.isQuiet) await print(`${toAnswer(view, pageOf(screen, reserved), title)}\n`);
  if (flags.printTerms || flags.stripPathPrefix !== undefined)
    say("weightdiff: --print-terms and --strip-path-prefix apply only to a table, such as --format markdown.");

  const reading = early ?? (await readAsInPipe(run, () => showProgress("work", "Checking the other weight files")));
  const judged = reading.view.comparison;
  closeWith(offerRest(run, [view.comparison, judged], screen));
  const gates = run.isStoppedByProblems(reading) ? undefined : run.gate(reading);
  const page = pageOf(screenOf(flags, process.stderr), 1);
  const outcome = toOutcome({ answered: view.comparison, judged, gates }, page);
  if (outcome) sayLaidOut(`\n${outcome}`);
  if (!gates) {
    process.exitCode = EXIT_ERROR;
    return;
  }
  await run.writeReport(reading.analysis);
  await applyGates(gates, () => run.publish(reading.analysis));
  trace("done");
}

/** So it is if that reading holds all that the answer needs, or if it may refuse a mistyped filter. */
function isJudgedFirst(run: ComparisonRun): boolean {
  const { runtime, unit } = run.settingsFor("human");
  return run.loadOptionsFor("human").forReview === true || runtime !== "" || unit !== "all";
}

async function readAsInPipe(run: ComparisonRun, onProgress: (progress: Progress) => void): Promise<Reading> {
  return run.reading(await run.analyse("human", onProgress), "human");
}

function showReading({ label, done, total }: Progress): void {
  showProgress("work", total ? `${label}: ${groupDigits(done ?? 0)} of ${groupDigits(total)}` : label);
}

function offerRest(run: ComparisonRun, read: readonly Comparison[], screen: Screen): string {
  const mayStop = !run.isAudit && !run.settingsFor("full-summary").ignoreErrors;
  const needsLeave = mayStop && read.some(({ problems }) => problems.some(({ isInstruction }) => !isInstruction));
  const plain = run.isAudit ? "list" : "table";
  return offerRerun(
    `Everything, as Markdown (or --format human for the plain ${plain})`,
    [...(needsLeave ? ["--ignore-errors"] : []), "--format", "full-summary"],
    screen,
  );
}
