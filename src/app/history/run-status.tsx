import type { ReactNode } from "react";
import { describeTraffic } from "../../sources/forge/traffic.ts";
import { Notice } from "../common/notice.tsx";
import { showDialog } from "../source/dialogs.ts";
import type { HistoryRun } from "./use-history.ts";

/** Progress, the cost to accept, or what went wrong. */
export function RunStatus({ run: { phase, history, tokenOrigin, start, cancel } }: { run: HistoryRun }): ReactNode {
  const offer = (text: string, label: string): ReactNode => (
    <Notice text={text}>
      <button type="button" onClick={start}>
        {label}
      </button>
      {tokenOrigin && (
        <button type="button" onClick={() => showDialog({ name: "token", origin: tokenOrigin })}>
          Set a token
        </button>
      )}
    </Notice>
  );
  switch (phase.kind) {
    case "asking":
      return offer(phase.cost, "Read the history");
    case "cancelled":
      return offer("Cancelled. What was read is kept.", "Resume");
    case "failed":
      return offer(phase.message, "Try again");
    case "done":
      return history?.revisions.some(({ gap }) => gap) && offer("Some revisions could not be read.", "Try again");
    default: {
      const isReading = phase.kind === "reading";
      const label = isReading ? phase.label : "Finding the revisions";
      return (
        <p className="history-progress dim">
          <progress aria-label={label} {...(isReading ? { value: phase.done, max: phase.total } : {})} />
          {label}
          {isReading && `: ${phase.done} of ${phase.total}`}
          {isReading && phase.traffic && `. ${describeTraffic(phase.traffic)}`}
          <button type="button" onClick={cancel}>
            Cancel
          </button>
        </p>
      );
    }
  }
}
