import type { Command } from "commander";
import { distance } from "fastest-levenshtein";
import { UserError } from "../model/errors.ts";
import { isForReading } from "../pipeline/outputs.ts";
import { listWithPolicies } from "../pipeline/policy.ts";
import { parseAddress } from "../sources/forge/address.ts";
import { titleOf } from "../sources/forge/resolve.ts";
import { isRange, parseRefs, type RefPair, resolveRefs } from "../sources/refs.ts";
import { WORKTREE } from "../sources/source.ts";
import { type CompareFlags, settingsOfFlags, withCompareOptions } from "./compare-options.ts";
import { policyChoice } from "./config.ts";
import { defaultNewRef, pulling } from "./git/pull.ts";
import { Repository } from "./git/repository.ts";
import { findRemote } from "./git/requests.ts";
import { goOffline } from "./git/run.ts";
import { preloadParser } from "./installation.ts";
import { say, trace } from "./log.ts";
import { printComparison } from "./print-comparison.ts";

const SUBCOMMANDS = ["commits", "files"];

const EXAMPLES = `
Examples:
  weightdiff compare v1.0.0 v1.1.0
  weightdiff compare origin/main...HEAD
  weightdiff compare files --old before/ --new after/

For the options, see weightdiff compare commits --help.`;

const COMMITS_EXAMPLES = `
Examples:
  weightdiff compare v1.0.0 v1.1.0
  weightdiff compare origin/main...HEAD --format summary --fail-on error
  weightdiff compare commits --format markdown --change added changed OLD NEW
  weightdiff compare https://github.com/OWNER/NAME/pull/123
  weightdiff compare HEAD ${WORKTREE} --unit proof --pallet balances
  weightdiff compare --comment --fail-on error    (in a CI job)

The word "commits" may be left out, unless the first ref is named as a command.
A URL needs no clone, and takes a token from GITHUB_TOKEN or GITLAB_TOKEN.
Exit codes: 0 passed, 1 a gate failed, 2 an error.`;

const FILES_EXAMPLES = `
Examples:
  weightdiff compare files --old before/pallet_x.rs --new after/pallet_x.rs
  weightdiff compare files --old kusama/src/weights --new polkadot/src/weights

Exit codes: 0 passed, 1 a gate failed, 2 an error.`;

export function addCompareCommand(program: Command): void {
  const compare = program
    .command("compare")
    .usage("[commits] OLD [NEW] [options]\n       weightdiff compare files --old PATH... --new PATH... [options]")
    .description("review the weight changes between two revisions")
    .addHelpText("after", EXAMPLES);
  withCompareOptions(
    compare
      .command("commits", { isDefault: true })
      .description("compare two refs of a clone, or a pull or merge request by its URL")
      .argument(
        "[old]",
        "a branch, tag or commit; A..B; A...B to start from the merge base; or a URL (default in CI: the job's request or push)",
      )
      .argument("[new]", `a ref, or ${WORKTREE} for the files on disk (default: master, else the default branch)`)
      .option("--repo <dir>", "the clone, or a repository's URL", ".")
      .option("--comment", "post the summary on the request, or update it there"),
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

/** A mistyped subcommand is taken for a ref, and the error that follows would not mention it. */
export function adviseOnSubcommand([command, word = ""]: readonly string[]): void {
  if (command !== "compare" || SUBCOMMANDS.includes(word)) return;
  const meant = SUBCOMMANDS.find((name) => distance(name, word.toLowerCase()) <= 2);
  if (meant) say(`weightdiff: \`${word}\` was taken for a ref. Did you mean \`compare ${meant}\`?`);
}

/** No ref has a colon there. */
export function isAddress(text: string): boolean {
  return /^(https?|ssh):\/\/|^[\w.-]+@[\w.-]+:/i.test(text);
}

async function compareCommits(
  oldRef: string | undefined,
  newRef: string | undefined,
  flags: CompareFlags & { repo: string },
  { args }: Command,
): Promise<void> {
  if (flags.comment && flags.offline) throw new UserError("--comment needs the network. Leave out --offline.");
  if (oldRef === undefined) return (await import("./ci/compare-job.ts")).compareJob(flags);
  if (args.length > 2) {
    const advice = flags.change ? ` If \`${oldRef}\` was meant for --change, check its spelling.` : "";
    throw new UserError(`Give at most two refs, not ${args.map((arg) => `\`${arg}\``).join(", ")}.${advice}`);
  }
  if (newRef !== undefined && (isRange(oldRef) || isRange(newRef) || isAddress(oldRef))) {
    throw new UserError(
      `${isAddress(oldRef) ? "A URL" : "A range"} already names both sides. Give it alone, or give two refs.`,
    );
  }
  if (isAddress(oldRef) || isAddress(flags.repo)) {
    const { compareOnForge } = await import("./forge-source.ts");
    return compareOnForge(isAddress(oldRef) ? { url: oldRef } : { url: flags.repo, old: oldRef, new: newRef }, flags);
  }
  const refsIn = async (repository: Repository): Promise<RefPair> =>
    parseRefs(oldRef, newRef ?? (isRange(oldRef) ? "" : await defaultNewRef(repository)));
  await compareInClone(
    flags,
    refsIn,
    args.flatMap((ref) => ref.split(/\.{2,3}/)),
  );
}

/** `names` are the refs that can be looked up while the clone is opened. */
export async function compareInClone(
  flags: CompareFlags & { repo: string },
  refsIn: (repository: Repository) => RefPair | Promise<RefPair>,
  names: readonly string[],
): Promise<void> {
  if (flags.offline) goOffline();
  const comment = flags.comment ? (await import("./ci/comment.ts")).commenterForJob() : undefined;
  const isPulling = flags.gitPull && !flags.offline;
  const opening = Repository.open(flags.repo, isPulling ? [] : names);
  preloadParser();
  const repository = await opening;
  const revisions = await resolveRefs(isPulling ? pulling(repository) : repository, await refsIn(repository));
  for (const { ref, commit } of revisions.filter((each) => each !== null))
    trace(`\`${ref}\` is ${commit ?? "the working tree"}`);
  const [input, remote] = await Promise.all([
    listWithPolicies(repository, revisions, await policyChoice(flags)),
    isForReading(flags.format) || comment || flags.htmlReport ? findRemote(repository) : undefined,
  ]);
  const forge = remote?.url ? parseAddress(remote.url).repository : undefined;
  await printComparison(input, flags, {
    subject: { title: titleOf(revisions), place: forge?.path ?? "A local clone", repository: forge, notices: [] },
    comment,
  });
}

async function compareFiles(flags: CompareFlags & { old: string[]; new: string[] }): Promise<void> {
  const [{ listLooseFiles }, { readPaths }] = await Promise.all([
    import("../sources/loose-files.ts"),
    import("./read-paths.ts"),
  ]);
  const [old, next] = await Promise.all([readPaths(flags.old), readPaths(flags.new)]);
  const policies = (await policyChoice(flags)).policies ?? undefined;
  const input = listLooseFiles({ old, new: next }, settingsOfFlags(flags, policies).pathPattern);
  await printComparison({ ...input, policies }, flags, {
    subject: { title: `${old.label} → ${next.label}`, place: "Files", notices: [] },
  });
}
