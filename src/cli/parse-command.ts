import type { Command } from "commander";
import { matchFunctions } from "../compare/file-pair.ts";
import { UserError } from "../model/errors.ts";
import { checkFileCount } from "../model/limits.ts";
import { locate } from "../model/location.ts";
import { plural } from "../model/number-text.ts";
import { printable } from "../report/formats/printable.ts";
import { describeFault } from "../report/words/problems.ts";
import { loadInstalledParser } from "./installation.ts";
import { EXIT_ERROR, print, say } from "./log.ts";
import { showProgress } from "./progress.ts";
import { closeWith, formatOption, pageOf, screenOf } from "./screen.ts";

const EXAMPLES = `
Example:
  weightdiff parse files runtime/src/weights

Exit codes: 0 all were read, 2 a problem or an error.`;

export function addParseCommand(program: Command): void {
  program
    .command("parse")
    .description("check that weight files can be read")
    .command("files")
    .description("read files or folders, and list their problems")
    .argument("[paths...]", "files, or folders to search for .rs files")
    .option("--files <paths...>", "the same as the arguments")
    .option("--ignore-errors", "exit with 0 even if there are problems")
    .addOption(formatOption(["terminal", "human"]))
    .option("--no-color", "never colour the output")
    .addHelpText("after", EXAMPLES)
    .action(parseFiles);
}

interface ParseFlags {
  readonly files?: string[];
  readonly ignoreErrors?: boolean;
  readonly format: "terminal" | "human";
  readonly color: boolean;
}

interface Outcome {
  readonly path: string;
  readonly rows: number;
  readonly problems: readonly string[];
  /** Why it was skipped. */
  readonly reason?: string;
}

async function parseFiles(paths: string[], flags: ParseFlags): Promise<void> {
  const all = [...paths, ...(flags.files ?? [])];
  if (all.length === 0) throw new UserError("Give the files or folders to read.");
  const { readPaths } = await import("./read-paths.ts");
  const [{ files, label }, parse] = await Promise.all([readPaths(all), loadInstalledParser()]);
  if (files.length === 0) throw new UserError(`\`${label}\` holds no .rs file.`);
  checkFileCount(files.length);
  const outcomes: Outcome[] = [];
  for (const { path: absolute, bytes } of files) {
    const path = absolute.startsWith(`${process.cwd()}/`) ? absolute.slice(process.cwd().length + 1) : absolute;
    const file = parse.read(bytes, path);
    const { pairs, problems } = matchFunctions({ new: { path, id: "", content: file, ...locate(path) } });
    const reason = file.status === "skipped" ? file.reason : undefined;
    outcomes.push({ path, rows: pairs.length, problems: problems.map(describeFault), reason });
    if (flags.format === "terminal") showProgress("work", `Reading files: ${outcomes.length} of ${files.length}`);
  }
  await (flags.format === "terminal" ? printAnswer(outcomes, flags) : printEach(outcomes));
  if (outcomes.some(({ problems }) => problems.length > 0) && !flags.ignoreErrors) process.exitCode = EXIT_ERROR;
}

async function printEach(outcomes: readonly Outcome[]): Promise<void> {
  for (const outcome of outcomes) {
    for (const problem of outcome.problems) say(problem);
    await print(`${printable(describeFile(outcome))}\n`);
  }
  await print(`${describeTotal(outcomes)}\n`);
}

async function printAnswer(outcomes: readonly Outcome[], flags: ParseFlags): Promise<void> {
  const [{ toParseAnswer }, { offerRerun }] = await Promise.all([
    import("../report/formats/terminal/parse.ts"),
    import("./rerun.ts"),
  ]);
  const screen = screenOf(flags);
  closeWith(offerRerun("Every file and problem", ["--format", "human"], screen));
  const parsed = {
    total: describeTotal(outcomes),
    problems: outcomes.flatMap(({ problems }) => problems),
    skipped: outcomes.filter(isSkipped).map(describeFile),
    read: outcomes.filter((outcome) => !isSkipped(outcome)).map(describeFile),
  };
  await print(`${toParseAnswer(parsed, pageOf(screen))}\n`);
}

function isSkipped({ reason }: Outcome): boolean {
  return reason !== undefined;
}

function describeFile({ path, rows, reason }: Outcome): string {
  return `${path}: ${reason === undefined ? plural(rows, "row") : `skipped (${reason})`}`;
}

function describeTotal(outcomes: readonly Outcome[]): string {
  const skipped = outcomes.filter(isSkipped).length;
  const rows = outcomes.reduce((sum, outcome) => sum + outcome.rows, 0);
  const problems = outcomes.flatMap((outcome) => outcome.problems).length;
  return `Parsed ${plural(outcomes.length - skipped, "file")}: ${plural(rows, "row")}, ${plural(problems, "problem")}; ${skipped} skipped.`;
}
