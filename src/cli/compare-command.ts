import type { Command } from "commander";
import { UserError } from "../model/errors.ts";
import { loadRevisions } from "../sources/load.ts";
import { isRange, parseRefs, resolveRefs } from "../sources/refs.ts";
import { WORKTREE } from "../sources/source.ts";
import { type CompareFlags, withCompareOptions } from "./compare-options.ts";
import { defaultNewRef, pulling } from "./git/pull.ts";
import { Repository } from "./git/repository.ts";
import { goOffline } from "./git/run.ts";
import { loadInstalledParser } from "./installation.ts";
import { trace } from "./log.ts";
import { needsReview, printComparison } from "./print-comparison.ts";

const COMMITS_EXAMPLES = `
Examples:
  weightdiff compare commits v1.0.0 v1.1.0
  weightdiff compare commits origin/main...HEAD --format summary --fail-on error
  weightdiff compare commits --format markdown --change added changed --ignore-errors OLD NEW
  weightdiff compare commits https://github.com/OWNER/NAME/pull/123 --format summary
  weightdiff compare commits HEAD ${WORKTREE} --unit proof --pallet balances

A URL needs no clone, and takes a token from GITHUB_TOKEN or GITLAB_TOKEN.
Exit codes: 0 passed, 1 a gate failed, 2 an error.`;

const FILES_EXAMPLES = `
Examples:
  weightdiff compare files --old before/pallet_x.rs --new after/pallet_x.rs
  weightdiff compare files --old kusama/src/weights --new polkadot/src/weights --threshold 20

Exit codes: 0 passed, 1 a gate failed, 2 an error.`;

export function addCompareCommand(program: Command): void {
  const compare = program.command("compare").description("print the weight changes between two revisions");
  withCompareOptions(
    compare
      .command("commits")
      .description("compare two refs of a clone, or a pull or merge request by its URL")
      .argument("<old>", "a branch, tag or commit; A..B; A...B to start from the merge base; or a URL")
      .argument("[new]", `a ref, or ${WORKTREE} for the files on disk (default: master, else the default branch)`)
      .option("--repo <dir>", "the clone, or a repository's URL", "."),
  )
    .allowExcessArguments()
    .addHelpText("after", COMMITS_EXAMPLES)
    .action(compareCommits);
  withCompareOptions(
    compare
      .command("files")
      .description("compare files or folders, paired by name")
      .requiredOption("--old <paths...>", "the old files or folders")
      .requiredOption("--new <paths...>", "the new files or folders"),
  )
    .addHelpText("after", FILES_EXAMPLES)
    .action(compareFiles);
}

/** No ref has a colon there. */
function isAddress(text: string): boolean {
  return /^(https?|ssh):\/\/|^[\w.-]+@[\w.-]+:/i.test(text);
}

async function compareCommits(
  oldRef: string,
  newRef: string | undefined,
  flags: CompareFlags & { repo: string },
  { args }: Command,
): Promise<void> {
  if (args.length > 2) {
    const advice = flags.change ? ` If \`${oldRef}\` was meant for --change, check its spelling.` : "";
    throw new UserError(`Give at most two refs, not ${args.map((arg) => `\`${arg}\``).join(", ")}.${advice}`);
  }
  if (newRef !== undefined && (isRange(oldRef) || isRange(newRef) || isAddress(oldRef))) {
    throw new UserError(
      `${isAddress(oldRef) ? "A URL" : "A range"} already names both sides. Give it alone, or give two refs.`,
    );
  }
  const options = {
    pathPattern: flags.pathPattern,
    readCrates: needsReview(flags),
    readOwnDb: flags.dbWeights === "runtime",
  };
  if (isAddress(oldRef) || isAddress(flags.repo)) {
    const { loadFromForge } = await import("./forge-source.ts");
    const address = isAddress(oldRef) ? { url: oldRef } : { url: flags.repo, old: oldRef, new: newRef };
    const { pair, subject } = await loadFromForge(address, flags, options);
    return printComparison(pair, flags, subject);
  }
  if (flags.offline) goOffline();
  const isPulling = flags.gitPull && !flags.offline;
  const repository = await Repository.open(flags.repo, isPulling ? [] : args.flatMap((ref) => ref.split(/\.{2,3}/)));
  const refs = parseRefs(oldRef, newRef ?? (isRange(oldRef) ? "" : await defaultNewRef(repository)));
  const revisions = await resolveRefs(isPulling ? pulling(repository) : repository, refs);
  for (const { ref, commit } of revisions) trace(`\`${ref}\` is ${commit ?? "the working tree"}`);
  await printComparison(
    await loadRevisions(repository, revisions, loadInstalledParser, { ...options, readIdentical: true }),
    flags,
  );
}

async function compareFiles(flags: CompareFlags & { old: string[]; new: string[] }): Promise<void> {
  const [{ loadLooseFiles, withLooseOwnDb }, { readPaths }] = await Promise.all([
    import("../sources/loose-files.ts"),
    import("./read-paths.ts"),
  ]);
  const [old, next, parse] = await Promise.all([readPaths(flags.old), readPaths(flags.new), loadInstalledParser()]);
  const pair = loadLooseFiles({ old, new: next }, flags.pathPattern, parse);
  await printComparison(
    flags.dbWeights === "runtime" ? await withLooseOwnDb(pair, { old, new: next }, parse) : pair,
    flags,
  );
}
