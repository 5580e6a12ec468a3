// The exit code of a comparison, and the reasons on standard error.

import { UserError } from "../model/errors.ts";
import { describeBlindPass, describeFailures, describeRefusal, findingLine } from "../report/words/gates.ts";
import { findingsThatTableMisses } from "../review/detect.ts";
import { type Gated, hasFailed, hasGate } from "../review/policy/gates.ts";
import { EXIT_GATE_FAILED, say } from "./log.ts";

export function explainGates({ settings, result, view }: Gated, isTable: boolean): void {
  const { comparison } = view;
  // A table, or a gate on rises alone, would otherwise pass over these in silence.
  if ((isTable || hasGate(settings)) && result.findings.length === 0) {
    const { prices, code } = findingsThatTableMisses(comparison);
    const unseen = code.filter(({ places }) => places.some(view.isNamed));
    for (const finding of [...prices, ...unseen]) say(findingLine(finding, comparison));
  }
  const failures = describeFailures(result, settings, comparison);
  for (const line of failures.length > 0 ? failures : describeBlindPass(result, settings, view)) say(line);
}

/** Throws if passing would mean nothing, but only after `publish`, since the comment is still due. */
export async function applyGates({ result }: Gated, publish: () => Promise<void>): Promise<void> {
  if (hasFailed(result)) process.exitCode = EXIT_GATE_FAILED;
  await publish();
  if (result.refusal && !hasFailed(result)) throw new UserError(describeRefusal(result.refusal));
}
