import type { ReactNode } from "react";
import { distinctBy } from "../../model/group-by.ts";
import { groupDigits } from "../../model/number-text.ts";
import type { LinkTo } from "../../model/revision.ts";
import { type Finding, linesOf, membersOf } from "../../review/finding.ts";
import { LineLink } from "../common/links.tsx";

const SHOWN = 6;

/** The lines that a finding is about, such as a call's annotation. */
export function FindingLines({ finding, linkTo }: { finding: Finding; linkTo: LinkTo }): ReactNode {
  const lines = distinctBy(membersOf(finding).flatMap(linesOf), ({ path, line }) => `${path}:${line}`);
  if (lines.length === 0) return null;
  return (
    <p className="finding-lines">
      {lines.slice(0, SHOWN).map((each, index) => (
        <LineLink
          key={`${each.path}:${each.line}`}
          {...each}
          linkTo={linkTo}
          isShort={each.path === lines[index - 1]?.path}
        />
      ))}
      {lines.length > SHOWN && <span className="dim">and {groupDigits(lines.length - SHOWN)} more</span>}
    </p>
  );
}
