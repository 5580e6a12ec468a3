import { type KeyboardEvent, memo, type ReactNode } from "react";
import { plural } from "../../model/number-text.ts";
import type { LinkTo } from "../../model/revision.ts";
import { tallyGroups } from "../../report/words/finding.ts";
import type { FindingGroup, ReviewedView } from "../../review/types.ts";
import { CloseButton } from "../common/close-button.tsx";
import { ROWS_ID } from "../common/rows-focus.ts";
import { setLink } from "../state/store.ts";
import { AcceptedList } from "./accepting.tsx";
import { Group } from "./finding-group.tsx";
import { FINDINGS_ID } from "./use-open-findings.ts";

interface FindingsProps {
  readonly view: ReviewedView;
  /** `all`, `older`, `accepted`, or a group's id. */
  readonly open: string;
  readonly linkTo: LinkTo;
}

function close(): void {
  setLink({ findings: "none" }, true);
  // The button is about to go, and would take the keyboard's place on the page with it.
  document.getElementById(ROWS_ID)?.focus({ preventScroll: true });
}

function closeOnEscape(event: KeyboardEvent): void {
  if (event.key !== "Escape") return;
  // Or the key would go on to close the open row.
  event.stopPropagation();
  close();
}

/** Every finding in full, at the page's whole width. */
export const Findings = memo(function Findings({ view, open, linkTo }: FindingsProps): ReactNode {
  const { comparison, review } = view;
  const { findings, existing, accepted } = review;
  const hasOnlyNotes = findings.every(({ severity }) => severity === "note");
  const list = (groups: readonly FindingGroup[], startsOpen: (group: FindingGroup) => boolean): ReactNode => (
    <ul key={open}>
      {groups.map((group) => (
        <Group key={group.id} group={group} view={view} linkTo={linkTo} startsOpen={startsOpen(group)} />
      ))}
    </ul>
  );
  return (
    <section id={FINDINGS_ID} className="panel findings" aria-label="Findings" tabIndex={-1} onKeyDown={closeOnEscape}>
      <h2>
        Findings <span className="dim">{tallyGroups(findings) || "none from this change"}</span>
      </h2>
      <CloseButton label="Close the findings" onClick={close} />
      {list(findings, ({ id, severity }) => (open === "all" ? severity !== "note" || hasOnlyNotes : id === open))}
      <AcceptedList accepted={accepted} comparison={comparison} startsOpen={open === "accepted"} />
      {existing.length > 0 && (
        <details id="older" className="existing" tabIndex={-1} open={open === "older"}>
          <summary>
            {plural(existing.flatMap((group) => group.findings).length, "older finding")}, not from this change
          </summary>
          {list(existing, () => false)}
        </details>
      )}
    </section>
  );
});
