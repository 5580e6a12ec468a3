import { ChevronRight } from "lucide-react";
import { lazy, type ReactNode, Suspense, useState } from "react";
import type { Comparison } from "../../compare/types.ts";
import { groupDigits, plural } from "../../model/number-text.ts";
import type { LinkTo } from "../../model/revision.ts";
import { describeFinding, findingTitle } from "../../report/words/finding.ts";
import { editsOf, fingerprintOf, membersOf } from "../../review/finding.ts";
import { rowKeyOf } from "../../review/findings/support/whereabouts.ts";
import { splitByFunction } from "../../review/merge-findings.ts";
import type { FindingGroup, Review } from "../../review/types.ts";
import { Prose } from "../common/notice.tsx";
import { AcceptedList, AcceptOffer } from "./accepting.tsx";
import { FindingLines } from "./finding-lines.tsx";
import { FocusButton } from "./focus-button.tsx";
import { FoldedList } from "./folded-list.tsx";
import { SeverityIcon } from "./severity-icon.tsx";

const OPEN_EDITS = 2;
const SHOWN = 4;
/** This many of the gravest groups quote their first finding. */
const QUOTED = 2;

const EditDiff = lazy(() => import("./edit-diff.tsx"));

export function Findings({
  review: { findings, existing, accepted },
  comparison,
  linkTo,
}: {
  review: Review;
  linkTo: LinkTo;
  comparison: Comparison;
}): ReactNode {
  if (findings.length + existing.length + accepted.length === 0) return null;
  const count = existing.reduce((sum, group) => sum + group.findings.length, 0);
  return (
    <section className="panel" aria-label="Findings">
      <h2>
        Findings{" "}
        <span className="dim">{findings.length > 0 ? "what to check, gravest first" : "none from this change"}</span>
      </h2>
      {findings.length > 0 && (
        <FoldedList
          items={findings}
          shown={Math.max(SHOWN, findings.filter(({ severity }) => severity === "error").length)}
          noun="kind"
        >
          {(group) => (
            <Group
              key={group.id}
              group={group}
              comparison={comparison}
              linkTo={linkTo}
              hasPreview={findings.indexOf(group) < QUOTED}
            />
          )}
        </FoldedList>
      )}
      <AcceptedList accepted={accepted} comparison={comparison} />
      {count > 0 && (
        <details className="existing">
          <summary>{plural(count, "older finding")}, not from this change</summary>
          <ul className="entries">
            {existing.map((group) => (
              <Group key={group.id} group={group} comparison={comparison} linkTo={linkTo} hasPreview={false} />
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
  linkTo,
}: {
  linkTo: LinkTo;
  group: FindingGroup;
  comparison: Comparison;
  hasPreview: boolean;
}): ReactNode {
  const { id, kind, severity, findings } = group;
  const hasEdits = findings.every((finding) => editsOf(finding).length > 0);
  // An edit, a hook or a call without a number may have no row to list, and then its lines are all there is to see.
  const isRowless = findings.flatMap(membersOf).every((each) => !rowKeyOf(each) && (hasEdits || each.scope === "row"));
  const [isOpen, setOpen] = useState((isRowless || hasEdits) && findings.length <= OPEN_EDITS);
  const Head = isRowless ? "div" : FocusButton;
  const [first] = findings;
  return (
    <li className="finding">
      <Head id={id} className="entry" title={isRowless ? undefined : "List these rows in the table"}>
        <span className="entry-head">
          <SeverityIcon severity={severity} />
          <strong>{findingTitle(kind)}</strong>
          <span className="badge">{groupDigits(findings.length)}</span>
        </span>
        {hasPreview && first && !isOpen && (
          <span className={severity === "error" ? "entry-text" : "entry-text extra"}>
            <Prose text={describeFinding(first, comparison)} />
          </span>
        )}
      </Head>
      <button
        type="button"
        className="icon"
        aria-label={`Read all: ${findingTitle(kind)}`}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <ChevronRight />
      </button>
      {isOpen && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        <ul className="messages" tabIndex={0}>
          {findings.flatMap(splitByFunction).map((finding) => (
            <li key={`${fingerprintOf(finding)} ${rowKeyOf(membersOf(finding)[0] ?? finding)}`}>
              {finding.severity !== severity && <span className="dim">{finding.severity}: </span>}
              <Prose text={describeFinding(finding, comparison)} />
              {editsOf(finding).length === 0 && <FindingLines finding={finding} linkTo={linkTo} />}
              {editsOf(finding).length > 0 && (
                <Suspense>
                  {editsOf(finding).map((edit) => (
                    <EditDiff
                      key={`${(edit.new ?? edit.old)?.path} ${edit.old?.line} ${edit.new?.line} ${edit.name}`}
                      edit={edit}
                      linkTo={linkTo}
                    />
                  ))}
                </Suspense>
              )}
              {!finding.isExisting && <AcceptOffer finding={finding} />}
            </li>
          ))}
        </ul>
      )}
    </li>
  );
}
