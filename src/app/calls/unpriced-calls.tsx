import type { ReactNode } from "react";
import { type ComparedCall, type Comparison, callsOf } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import type { LinkTo } from "../../model/revision.ts";
import { inRuntimes } from "../../report/words/findings/support/subjects.ts";
import { Prose } from "../common/notice.tsx";
import { Annotations } from "./annotation.tsx";

/** The calls of which a side has no number, and which so have no row. Each is once, with all its runtimes. */
export function unpricedCalls(comparison: Comparison): ComparedCall[][] {
  const calls = callsOf(comparison).filter(({ reason }) => reason !== undefined);
  const changedFirst = calls.sort((a, b) => Number(a.change === "unchanged") - Number(b.change === "unchanged"));
  return [...groupBy(changedFirst, ({ file, extrinsic, reason }) => `${file} ${extrinsic} ${reason}`).values()];
}

interface UnpricedCallProps {
  readonly calls: readonly ComparedCall[];
  readonly comparison: Comparison;
  readonly linkTo: LinkTo;
}

export function UnpricedCall({ calls, comparison, linkTo }: UnpricedCallProps): ReactNode {
  const [call] = calls;
  if (!call) return null;
  const isNews = call.change !== "unchanged" && comparison.old !== null && comparison.new !== null;
  return (
    <li className="unpriced">
      <strong className="path">{call.extrinsic}</strong>
      <span className="dim">
        {call.pallet}
        {inRuntimes(calls, comparison)}
      </span>
      {isNews && <span className="badge changed">{call.change}</span>}
      <span>
        <Prose text={call.reason ?? ""} />
      </span>
      <Annotations sides={call} linkTo={linkTo} />
    </li>
  );
}
