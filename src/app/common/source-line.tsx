import type { ReactNode } from "react";
import type { Side } from "../../model/revision.ts";

interface SourceLineProps {
  /** Set for a line that only that side has. */
  readonly side?: Side;
  readonly number?: number;
  readonly text: string;
  /** The text with its links, if it has any. */
  readonly children?: ReactNode;
}

export function SourceLine({ side, number, text, children }: SourceLineProps): ReactNode {
  return (
    <span className={`line ${side ?? ""} ${text.trim().startsWith("//") ? "dim" : ""}`}>
      <span className="gutter">
        {number} {side === "old" ? "-" : side ? "+" : " "}
      </span>
      <code>{children ?? text}</code>
    </span>
  );
}
