// A runtime's price of storage or its limits, where a side has no number for them.

import type { RuntimePair } from "../../../compare/types.ts";
import type { Evidence } from "./evidence.ts";
import type { Detected } from "./rule.ts";
import { changeOfTrace, type TraceChange } from "./trace-change.ts";
import { aboutSystemSetting } from "./whereabouts.ts";

export interface UnreadSetting extends TraceChange {
  /** Why there is no number. Absent if only a part of the value lacks one. */
  readonly reason?: string;
}

/** A warning if the code behind the setting has changed, and else nothing. */
export function changeOfUnreadSetting(
  setting: "db" | "limits",
  runtime: RuntimePair,
  evidence: Evidence,
): Detected<UnreadSetting>[] {
  const [before, after] = [runtime.old?.[setting], runtime.new[setting]];
  const change = before && changeOfTrace(before.trace, after.trace, evidence, runtime);
  const at = after.at ?? before?.at;
  if (!change || !at) return [];
  const [reason] = [after, before].flatMap((side) => ("unresolved" in side ? side.unresolved : []));
  return [{ severity: "warning", size: 0, reason, ...change, ...aboutSystemSetting(runtime.folder, at) }];
}
