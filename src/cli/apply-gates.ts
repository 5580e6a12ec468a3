// The exit code of a comparison, and the reasons on standard error.

import type { View } from "../compare/view.ts";
import { UserError } from "../model/errors.ts";
import type { Gates } from "../model/settings.ts";
import { describeBlindPass, describeFailures, describeRefusal, findingLine } from "../report/words/gates.ts";
import { findingsThatTableMisses } from "../review/detect.ts";
import { checkGates, hasGate } from "../review/policy/gates.ts";
import type { ReviewedView } from "../review/types.ts";
import { EXIT_GATE_FAILED, say } from "./log.ts";

/** Gives the error to end on if passing would mean nothing. It is not thrown, since the comment is still due. */
export function applyGates(
  view: ReviewedView,
  gates: Gates,
  isTable: boolean,
  judged: View = view,
): UserError | undefined {
  const { comparison } = view;
  const result = checkGates(view, gates, judged);
  // A table, or a gate on rises alone, would otherwise pass over these in silence.
  if ((isTable || hasGate(gates)) && result.findings.length === 0) {
    const { prices, code } = findingsThatTableMisses(comparison);
    const unseen = code.filter(({ places }) => places.some(view.isNamed));
    for (const finding of [...prices, ...unseen]) say(findingLine(finding, comparison));
  }
  const failures = describeFailures(result, gates, comparison);
  if (failures.length > 0) process.exitCode = EXIT_GATE_FAILED;
  for (const line of failures.length > 0 ? failures : describeBlindPass(result, gates, view)) say(line);
  return failures.length === 0 && result.refusal ? new UserError(describeRefusal(result.refusal)) : undefined;
}
