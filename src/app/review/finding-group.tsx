import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { groupDigits } from "../../model/number-text.ts";
import type { LinkTo } from "../../model/revision.ts";
import { describeFinding, describeShortly, findingTitle, tallyFindings } from "../../report/words/finding.ts";
import { editsOf, type Finding, fingerprintOf, membersOf, ruleOf } from "../../review/finding.ts";
import { rowKeyOf } from "../../review/findings/support/whereabouts.ts";
import { focusTest } from "../../review/focus.ts";
import { splitByFunction } from "../../review/merge-findings.ts";
import type { FindingGroup, ReviewedView } from "../../review/types.ts";
import { FoldedList } from "../common/folded-list.tsx";
import { Prose } from "../common/notice.tsx";
import { LazyCodeDiff } from "../diff/lazy.tsx";
import { AcceptOffer } from "./accepting.tsx";
import { FindingLines } from "./finding-lines.tsx";
import { SeverityIcon } from "./severity-icon.tsx";
import { TopicLink } from "./topic-link.tsx";

const SHOWN = 5;

interface Props {
  readonly view: ReviewedView;
  readonly linkTo: LinkTo;
}

/** The badge counts the findings of the icon's severity. Lesser ones are counted beside it. */
export function GroupTitle({ group: { kind, severity, findings } }: { group: FindingGroup }): ReactNode {
  const lesser = findings.filter((finding) => finding.severity !== severity);
  return (
    <span className="entry-head">
      <SeverityIcon severity={severity} />
      <strong>{findingTitle(kind)}</strong>
      <span className="badge">{groupDigits(findings.length - lesser.length)}</span>
      {lesser.length > 0 && <span className="dim lesser">and {tallyFindings(lesser)}</span>}
    </span>
  );
}

/** The findings of one kind, under a title that folds them. */
export function Group({
  group,
  startsOpen,
  ...props
}: Props & { group: FindingGroup; startsOpen: boolean }): ReactNode {
  const { id, severity, findings } = group;
  const [first, ...others] = findings.filter((finding) => finding.severity === severity);
  const [isOpen, setOpen] = useState(startsOpen);
  const { comparison } = props.view;
  const { isGap } = ruleOf(group.kind);
  // A hook, a setting or a call without a number has no row.
  const hasLink = isOpen && (isGap ? comparison.problems.length > 0 : comparison.rows.some(focusTest(group)));
  return (
    <li id={id} className="finding" tabIndex={-1}>
      <button type="button" className="entry" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <ChevronRight className="dim" />
        <GroupTitle group={group} />
      </button>
      {hasLink && (
        <TopicLink
          topic={isGap ? { list: "problems" } : { rows: { focus: id } }}
          view={props.view}
          className="list-rows"
        >
          List the {isGap ? "problems" : "rows"}
        </TopicLink>
      )}
      {!isOpen && first && (
        <p className="finding-body dim preview">
          <Prose text={describeShortly(first, comparison, others)} />
        </p>
      )}
      {isOpen && (
        <div className="finding-body">
          <FoldedList items={findings.flatMap(splitByFunction)} shown={SHOWN} noun="finding" className="messages">
            {(finding) => (
              <li key={`${fingerprintOf(finding)} ${rowKeyOf(membersOf(finding)[0] ?? finding)}`}>
                {finding.severity !== severity && <span className="dim">{finding.severity}: </span>}
                <Message finding={finding} {...props} />
              </li>
            )}
          </FoldedList>
        </div>
      )}
    </li>
  );
}

function Message({ finding, view: { comparison }, linkTo }: Props & { finding: Finding }): ReactNode {
  const edits = editsOf(finding);
  return (
    <>
      <Prose text={describeFinding(finding, comparison)} />
      {edits.map((edit) => (
        <LazyCodeDiff
          key={`${(edit.new ?? edit.old)?.path} ${edit.old?.line} ${edit.new?.line} ${edit.name}`}
          passages={edit}
          linkTo={linkTo}
        />
      ))}
      {edits.length === 0 && <FindingLines finding={finding} linkTo={linkTo} />}
      {!finding.isExisting && <AcceptOffer finding={finding} />}
    </>
  );
}
