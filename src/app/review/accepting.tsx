import type { ReactNode } from "react";
import type { Comparison } from "../../compare/types.ts";
import { plural } from "../../model/number-text.ts";
import { POLICY_FILE } from "../../model/policy.ts";
import { acceptEntry } from "../../report/formats/accept-entry.ts";
import { describeFinding } from "../../report/words/finding.ts";
import { type Finding, fingerprintOf } from "../../review/finding.ts";
import type { Accepted } from "../../review/policy/acceptance.ts";
import { Prose } from "../common/notice.tsx";

export function AcceptOffer({ finding }: { finding: Finding }): ReactNode {
  const entry = acceptEntry(finding);
  return (
    entry && (
      <details className="accept">
        <summary>Accept</summary>
        <p className="dim">If this is intended, put this into {POLICY_FILE} and give the reason.</p>
        <pre className="accept-entry">{entry}</pre>
      </details>
    )
  );
}

export function AcceptedList({
  accepted,
  comparison,
  startsOpen,
}: {
  accepted: readonly Accepted[];
  comparison: Comparison;
  startsOpen: boolean;
}): ReactNode {
  if (accepted.length === 0) return null;
  return (
    <details
      id="accepted"
      className="existing"
      tabIndex={-1}
      open={startsOpen || accepted.some(({ finding }) => !finding.isExisting)}
    >
      <summary>{plural(accepted.length, "accepted finding")}</summary>
      <ul className="messages">
        {accepted.map(({ finding, entry }) => (
          <li key={`${entry.line} ${fingerprintOf(finding)}`}>
            <Prose text={describeFinding(finding, comparison)} /> <strong>{entry.reason}</strong>
          </li>
        ))}
      </ul>
    </details>
  );
}
