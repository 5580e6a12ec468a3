import type { ReactNode } from "react";
import { type ComparedCall, type Comparison, callsOf } from "../../compare/types.ts";
import type { View } from "../../compare/view.ts";
import { groupBy } from "../../model/group-by.ts";
import type { LinkTo } from "../../model/revision.ts";
import { inRuntimes } from "../../report/words/findings/support/subjects.ts";
import { Listing } from "../common/listing.tsx";
import { Prose } from "../common/notice.tsx";
import { Annotations } from "./annotation.tsx";

/** The first letters of a word match nearly every call, and would push the table down while the user types. */
const SHORTEST_SEARCH = 3;

/** The calls of which a side has no number, and which so have no row. Each is once, with all its runtimes. */
export function unpricedCalls(comparison: Comparison): ComparedCall[][] {
  const calls = callsOf(comparison).filter(({ reason }) => reason !== undefined);
  const changedFirst = calls.sort((a, b) => Number(a.change === "unchanged") - Number(b.change === "unchanged"));
  return [...groupBy(changedFirst, ({ file, extrinsic, reason }) => `${file} ${extrinsic} ${reason}`).values()];
}

interface Props {
  readonly comparison: Comparison;
  readonly linkTo: LinkTo;
}

interface UnpricedListProps extends Props {
  readonly groups: readonly ComparedCall[][];
  readonly onClose?: () => void;
}

export function UnpricedList({ groups, onClose, ...props }: UnpricedListProps): ReactNode {
  return (
    <Listing title="Calls without a number" hint="These are not in the table." onClose={onClose}>
      {groups.map((calls) => (
        <UnpricedCall key={calls[0]?.key} calls={calls} {...props} />
      ))}
    </Listing>
  );
}

/** Such a call has no row, so a search for it would otherwise find nothing. */
export function SoughtCalls({ view, linkTo }: { view: View; linkTo: LinkTo }): ReactNode {
  const { comparison, filters, isNamed } = view;
  if (filters.text.trim().length < SHORTEST_SEARCH && !filters.extrinsic) return null;
  const groups = unpricedCalls(comparison).filter((calls) => calls.some(isNamed));
  return groups.length > 0 && <UnpricedList groups={groups} comparison={comparison} linkTo={linkTo} />;
}

function UnpricedCall({ calls, comparison, linkTo }: Props & { calls: readonly ComparedCall[] }): ReactNode {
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
