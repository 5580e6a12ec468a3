import type { Command } from "commander";
import { compareRevisions } from "../compare/compare.ts";
import { compileRegex, DEFAULT_FILTERS, isInRuntime, type View, viewOf } from "../compare/view.ts";
import { UserError } from "../model/errors.ts";
import type { RevisionPair } from "../model/revision.ts";
import { describeCounts, describeProblem } from "../report/describe.ts";
import { toJson } from "../report/json.ts";
import { plural } from "../report/numbers.ts";
import { toSummary } from "../report/summary.ts";
import { printable, type TableOptions, toCsv, toMarkdownTable, toTerminal } from "../report/tables.ts";
import { loadRevisions } from "../sources/load.ts";
import { loadLooseFiles } from "../sources/loose-files.ts";
import { isRange, parseRefs, resolveRefs } from "../sources/refs.ts";
import { WORKTREE } from "../sources/source.ts";
import { type CompareFlags, type Format, withCompareOptions } from "./compare-options.ts";
import { Repository } from "./git/repository.ts";
import { loadInstalledParser } from "./installation.ts";
import { readPaths } from "./read-paths.ts";

const EXIT_PROBLEMS = 1;

const WRITERS: Record<Format, (view: View, options: TableOptions) => string> = {
  human: toTerminal,
  markdown: toMarkdownTable,
  csv: toCsv,
  json: toJson,
  summary: (view) => toSummary(view),
};

export function addCompareCommand(program: Command): void {
  const compare = program.command("compare").description("print the weight changes between two revisions");
  withCompareOptions(
    compare
      .command("commits")
      .description("compare two refs of a local clone")
      .argument("<old>", "a branch, tag or commit; or A..B; or A...B to start from the merge base")
      .argument("[new]", `likewise, or ${WORKTREE} for the files on disk (default: HEAD)`)
      .option("--repo <dir>", "the clone", "."),
  ).action(compareCommits);
  withCompareOptions(
    compare
      .command("files")
      .description("compare files or folders")
      .requiredOption("--old <paths...>", "the old files or folders")
      .requiredOption("--new <paths...>", "the new files or folders"),
  ).action(compareFiles);
}

async function compareCommits(
  oldRef: string,
  newRef: string | undefined,
  flags: CompareFlags & { repo: string },
): Promise<void> {
  if (newRef !== undefined && (isRange(oldRef) || isRange(newRef))) {
    throw new UserError("A range already names both sides. Give one range, or two refs.");
  }
  const refs = parseRefs(oldRef, newRef ?? "");
  const parser = loadInstalledParser();
  const repository = await Repository.open(flags.repo);
  const revisions = await resolveRefs(repository, refs);
  report(
    await loadRevisions(repository, revisions, parser, { pathPattern: flags.pathPattern, readIdentical: true }),
    flags,
  );
}

async function compareFiles(flags: CompareFlags & { old: string[]; new: string[] }): Promise<void> {
  const [before, after, parse] = await Promise.all([readPaths(flags.old), readPaths(flags.new), loadInstalledParser()]);
  report(loadLooseFiles({ old: before, new: after }, flags.pathPattern, parse), flags);
}

function report(input: RevisionPair, flags: CompareFlags): void {
  const comparison = compareRevisions(input, {
    method: flags.method,
    db: flags.dbWeights,
    followRenames: flags.renames,
  });
  const isWhole = flags.format === "json" || flags.format === "summary";
  const view = viewOf(comparison, {
    ...DEFAULT_FILTERS,
    threshold: flags.threshold,
    unit: flags.unit ?? (isWhole ? "all" : "time"),
    pallet: flags.pallet ?? "",
    extrinsic: flags.extrinsic ?? "",
    runtime: flags.runtime ?? "",
    kinds: flags.change ?? [],
  });
  const { problems, rows, skipped } = comparison;
  if (rows.length + problems.length === 0) {
    const files = skipped.slice(0, 3).map(({ file, reason }) => `${file} (${reason})`);
    console.error(
      printable(`weightdiff: no weight formula was found in ${plural(skipped.length, "file")}: ${files.join(", ")}.`),
    );
  }
  if (flags.runtime && !rows.some((row) => isInRuntime(row, flags.runtime ?? ""))) {
    const known = [...new Set(rows.map((row) => row.runtime))].filter(Boolean).join(", ");
    throw new UserError(
      `There is no runtime \`${flags.runtime}\`. ${known ? `Choose from: ${known}` : "Leave out --runtime"}.`,
    );
  }
  const ends = problems.length > 0 && !flags.ignoreErrors;
  if (ends || !isWhole) for (const problem of problems) console.error(printable(describeProblem(problem)));
  if (ends) {
    console.error(`weightdiff: ${plural(problems.length, "problem")}. Pass --ignore-errors to compare the rest.`);
    process.exitCode = EXIT_PROBLEMS;
    return;
  }
  const prefix = flags.stripPathPrefix && compileRegex(flags.stripPathPrefix, "path prefix");
  const options: TableOptions = {
    printTerms: flags.printTerms,
    stripPathPrefix: prefix ? new RegExp(`^(?:${prefix.source})`, prefix.flags) : undefined,
    color: flags.color && process.stdout.isTTY && process.stdout.hasColors(),
  };
  process.stdout.write(WRITERS[flags.format](view, options));
  // These two are bare tables, with no room for what they leave out.
  if (flags.format === "markdown" || flags.format === "csv") console.error(`${describeCounts(view)}.`);
}
