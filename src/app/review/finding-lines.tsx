import { type ReactNode, useState } from "react";
import { distinctBy } from "../../model/group-by.ts";
import { groupDigits } from "../../model/number-text.ts";
import type { LinkTo } from "../../model/revision.ts";
import { type Finding, linesOf, membersOf } from "../../review/finding.ts";
import { LineLink } from "../common/links.tsx";

const SHOWN = 6;

/** The lines that a finding is about, such as a call's annotation. */
export function FindingLines({ finding, linkTo }: { finding: Finding; linkTo: LinkTo }): ReactNode {
  const lines = distinctBy(membersOf(finding).flatMap(linesOf), ({ path, line }) => `${path}:${line}`);
  const [shown, setShown] = useState(SHOWN);
  if (lines.length === 0) return null;
  return (
    <p className="finding-lines">
      {lines.slice(0, shown).map((each, index) => (
        <LineLink
          key={`${each.path}:${each.line}`}
          {...each}
          linkTo={linkTo}
          isShort={each.path === lines[index - 1]?.path}
        />
      ))}
      {lines.length > shown && (
        <button type="button" className="quiet" onClick={() => setShown(lines.length)}>
          {groupDigits(lines.length - shown)} more
        </button>
      )}
    </p>
  );
}
