import type { Command } from "commander";
import { UserError } from "../model/errors.ts";
import { isRange } from "../sources/refs.ts";
import { WORKTREE } from "../sources/source.ts";
import { compareInClone, isAddress } from "./compare-command.ts";
import { type CompareFlags, withCompareOptions } from "./compare-options.ts";

const EXAMPLES = `
Examples:
  weightdiff audit
  weightdiff audit v1.1.0 --repo ../runtimes --format json --fail-on warning

Exit codes: 0 passed, 1 the gate failed, 2 an error.`;

export function addAuditCommand(program: Command): void {
  withCompareOptions(
    program
      .command("audit")
      .description("list what stands in one revision: unused files, stock weights, and the calls nearest the limits")
      .argument("[ref]", `a branch, tag or commit, or ${WORKTREE} for the files on disk`, "HEAD")
      .option("--repo <dir>", "the clone, or a repository's URL", "."),
    // As `human`, an audit is no table.
    {},
  )
    .addHelpText("after", EXAMPLES)
    .action(audit);
}

async function audit(ref: string, flags: CompareFlags & { repo: string }): Promise<void> {
  if (isRange(ref))
    throw new UserError("An audit reads one revision. Give one ref, or use `compare commits` for a range.");
  if (flags.failAbove !== undefined)
    throw new UserError("Nothing rises in one revision. Use --fail-on in place of --fail-above.");
  if (flags.failBelow !== undefined)
    throw new UserError("Nothing falls in one revision. Use --fail-on in place of --fail-below.");
  if (isAddress(flags.repo))
    return (await import("./forge-source.ts")).compareOnForge({ url: flags.repo, new: ref }, flags);
  await compareInClone(flags, () => ({ old: "", new: ref, fromMergeBase: false }), [ref]);
}
