import type { ReactNode } from "react";
import type { Side } from "../../model/revision.ts";

/** `side` is set for a line that only that side has. */
export function SourceLine({ side, number, text }: { side?: Side; number?: number; text: string }): ReactNode {
  return (
    <span className={`line ${side ?? ""} ${text.trim().startsWith("//") ? "dim" : ""}`}>
      <span className="gutter">
        {number} {side === "old" ? "-" : side ? "+" : " "}
      </span>
      {`${text}\n`}
    </span>
  );
}
