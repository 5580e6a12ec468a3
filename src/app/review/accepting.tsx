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
      <details>
        <summary className="dim">Accept in {POLICY_FILE}</summary>
        <pre className="accept-entry">{entry}</pre>
      </details>
    )
  );
}

export function AcceptedList({
  accepted,
  comparison,
}: {
  accepted: readonly Accepted[];
  comparison: Comparison;
}): ReactNode {
  if (accepted.length === 0) return null;
  return (
    <details className="existing" open={accepted.some(({ finding }) => !finding.isExisting)}>
      <summary>{plural(accepted.length, "accepted finding")}</summary>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ul className="messages" tabIndex={0}>
        {accepted.map(({ finding, entry }) => (
          <li key={`${entry.line} ${fingerprintOf(finding)}`}>
            <Prose text={describeFinding(finding, comparison)} /> <strong>{entry.reason}</strong>
          </li>
        ))}
      </ul>
    </details>
  );
}
