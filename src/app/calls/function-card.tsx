import type { ReactNode } from "react";
import type { Comparison, Row } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import type { LinkTo } from "../../model/revision.ts";
import { runtimeName } from "../../report/words/names.ts";
import { FoldedList } from "../common/folded-list.tsx";
import { Prose } from "../common/notice.tsx";
import { RowButton } from "../common/row-button.tsx";
import { Annotations } from "./annotation.tsx";
import { ChargeLine } from "./charge-line.tsx";
import type { ChargedCall, FunctionCalls } from "./function-calls.ts";
import { remarksOn } from "./function-remarks.ts";

const SHOWN = 4;

interface Props {
  readonly comparison: Comparison;
  readonly linkTo: LinkTo;
}

/** In a weight function's row: the calls that are charged with it. */
export function FunctionCard({
  row,
  found,
  comparison,
  linkTo,
}: Props & { row: Row; found: FunctionCalls }): ReactNode {
  const remarks = remarksOn(found, row.new ? "new" : "old");
  const isNamesake = ({ call }: ChargedCall): number => Number(call.extrinsic === row.extrinsic);
  const ordered = found.calls.toSorted((a, b) => isNamesake(b) - isNamesake(a));
  const groups = [...groupBy(ordered, ({ call }) => `${call.file} ${call.extrinsic}`)];
  return (
    <section className="card pays" aria-label="What a user pays">
      <h3>
        What a user pays{" "}
        {groups.length > 0 && <span className="dim">for the calls that use it, each with its largest input</span>}
      </h3>
      {groups.length > 0 && (
        <div className="charged-calls">
          <FoldedList items={groups} shown={SHOWN} noun="call">
            {([key, calls]) => <CallItem key={key} calls={calls} comparison={comparison} linkTo={linkTo} />}
          </FoldedList>
        </div>
      )}
      {remarks.length > 0 && (
        <p>
          <Prose text={remarks.join(" ")} />
        </p>
      )}
    </section>
  );
}

/** One call, with a line for each runtime and instance that has it. */
function CallItem({ calls, comparison, linkTo }: Props & { calls: readonly ChargedCall[] }): ReactNode {
  // No other row shows this one's annotation.
  const rowless = calls.find(({ call }) => call.shownIn !== call.key)?.call;
  return (
    <li>
      {calls.map(({ call, sides }) => (
        <div key={call.key} className="charged-call">
          <span className="name">
            {call.row && call.shownIn === call.key ? (
              <RowButton row={call.row} />
            ) : (
              <span className="path">{call.extrinsic}</span>
            )}
            <span className="dim">
              {[call.pallet, runtimeName(call.runtime, comparison)].filter(Boolean).join(" in ")}
            </span>
            {call.old && call.new && sides.length === 1 && (
              <span className="badge changed">{sides[0] === "old" ? "no longer uses it" : "now uses it"}</span>
            )}
            {call.change === "removed" && <span className="badge changed">removed</span>}
          </span>
          <ChargeLine sides={call} row={call.row} />
        </div>
      ))}
      {rowless?.reason && (
        <p className="dim">
          <Prose text={`Why there is no number: ${rowless.reason}.`} />
        </p>
      )}
      {rowless && <Annotations sides={rowless} linkTo={linkTo} />}
    </li>
  );
}
