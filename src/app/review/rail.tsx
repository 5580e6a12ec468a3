import { type ReactNode, useState } from "react";
import { plural } from "../../model/number-text.ts";
import type { Review } from "../../review/types.ts";
import { SeverityIcon } from "./severity-icon.tsx";
import { showFindings } from "./use-open-findings.ts";

interface RailProps {
  /** Absent while the findings are open, or not yet known. */
  readonly closedFindings: Review | undefined;
  readonly caveatCount: number;
  readonly children: ReactNode;
}

/** Holds the review, beside the table. A narrow screen has two buttons in its place, so that the rows come first. */
export function Rail({ closedFindings, caveatCount, children }: RailProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const { findings = [], existing = [], accepted = [] } = closedFindings ?? {};
  const severity = findings[0]?.severity ?? "note";
  const gravest = findings.flatMap((group) => group.findings).filter((finding) => finding.severity === severity);
  return (
    <section className={isOpen ? "rail" : "rail folded"} aria-label="Review">
      <div className="rail-buttons">
        {findings.length + existing.length + accepted.length > 0 && (
          <button type="button" onClick={() => showFindings()}>
            <SeverityIcon severity={severity} />
            Findings {gravest.length > 0 && <span className="badge">{gravest.length}</span>}
          </button>
        )}
        <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {caveatCount > 0 ? `Causes, counts and ${plural(caveatCount, "caveat")}` : "Causes and counts"}
        </button>
      </div>
      {children}
    </section>
  );
}
