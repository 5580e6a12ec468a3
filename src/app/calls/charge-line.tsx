import type { ReactNode } from "react";
import type { CallSides, Row } from "../../compare/types.ts";
import { describeCharge, dispatchFacts } from "../../report/words/charges.ts";
import { describeDbPair } from "../../report/words/settings.ts";

/** A call's charge, its class and whether it pays. `row` is absent for a call without a number. */
export function ChargeLine({ sides, row }: { sides: CallSides; row: Row | undefined }): ReactNode {
  return (
    <span className="charge-line">
      <strong title={row && `READ and WRITE: ${describeDbPair(row.pricing)}`}>
        {row ? describeCharge(row) : "no number"}
      </strong>
      {dispatchFacts(sides).map(({ text, hasChanged }) => (
        <span key={text} className={hasChanged ? "badge changed" : "badge"}>
          {text}
        </span>
      ))}
    </span>
  );
}
