import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Comparison } from "../../compare/types.ts";
import { groupDigits, plural } from "../../model/number-text.ts";
import { describeFinding } from "../../report/review-text.ts";
import type { FindingGroup, Review } from "../../review/types.ts";
import { FINDING_TITLES } from "../../review/types.ts";
import { Prose } from "../common/notice.tsx";
import { FocusButton } from "./focus-button.tsx";
import { SeverityIcon } from "./severity-icon.tsx";

export function Findings({
  review: { findings, existing },
  comparison,
}: {
  review: Review;
  comparison: Comparison;
}): ReactNode {
  if (findings.length + existing.length === 0) return null;
  const count = existing.reduce((sum, group) => sum + group.findings.length, 0);
  return (
    <section className="panel" aria-label="Findings">
      <h2>
        Findings{" "}
        <span className="dim">{findings.length > 0 ? "whatever the threshold" : "This change introduces none."}</span>
      </h2>
      <ul className="entries">
        {findings.map((group) => (
          <Group key={group.id} group={group} comparison={comparison} hasPreview={group.severity !== "note"} />
        ))}
      </ul>
      {count > 0 && (
        <details className="existing">
          <summary>{plural(count, "finding")} already so before this change</summary>
          <ul className="entries">
            {existing.map((group) => (
              <Group key={group.id} group={group} comparison={comparison} hasPreview={false} />
            ))}
          </ul>
        </details>
      )}
    </section>
  );
}

function Group({
  group,
  comparison,
  hasPreview,
}: {
  group: FindingGroup;
  comparison: Comparison;
  hasPreview: boolean;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const { id, kind, severity, findings } = group;
  const [first] = findings;
  return (
    <li className="finding">
      <FocusButton id={id} className="entry" title="List these rows in the table">
        <span className="entry-head">
          <SeverityIcon severity={severity} />
          <strong>{FINDING_TITLES[kind]}</strong>
          <span className="badge">{groupDigits(findings.length)}</span>
        </span>
        {hasPreview && first && !isOpen && (
          <span className="entry-text">
            <Prose text={describeFinding(first, comparison)} />
          </span>
        )}
      </FocusButton>
      <button
        type="button"
        className="icon"
        aria-label={`Read all: ${FINDING_TITLES[kind]}`}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <ChevronRight />
      </button>
      {isOpen && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        <ul className="messages" tabIndex={0}>
          {findings.map((finding) => (
            <li key={`${finding.row?.key ?? finding.files[0]} ${finding.message}`}>
              {finding.severity !== severity && <span className="dim">{finding.severity}: </span>}
              <Prose text={describeFinding(finding, comparison)} />
            </li>
          ))}
        </ul>
      )}
    </li>
  );
}
