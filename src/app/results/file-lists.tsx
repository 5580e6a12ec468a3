import type { ReactNode } from "react";
import type { Problem } from "../../compare/types.ts";
import type { View } from "../../compare/view.ts";
import { groupDigits } from "../../model/number-text.ts";
import type { LinkTo } from "../../model/revision.ts";
import { describeSide } from "../../report/words/problems.ts";
import { splitProblems } from "../../review/problems.ts";
import { UnpricedCall, unpricedCalls } from "../calls/unpriced-calls.tsx";
import { OutLink, Path } from "../common/links.tsx";
import { Prose } from "../common/notice.tsx";
import type { FileList } from "./counts.tsx";

/** This many problems show without being asked for. */
const PROBLEM_PREVIEW = 3;

interface FileListsProps {
  readonly view: View;
  readonly list: FileList | undefined;
  readonly linkTo: LinkTo;
  readonly onList: (list: FileList) => void;
}

export function FileLists({ view, list, linkTo, onList }: FileListsProps): ReactNode {
  const { comparison, filters } = view;
  const { skipped, renames } = comparison;
  const { inChanged, inUnchanged } = splitProblems(comparison);
  const problems = [...inChanged, ...inUnchanged];
  const shown = list === "problems" ? problems : problems.slice(0, PROBLEM_PREVIEW);
  // They have no rows, so a search for one would otherwise find nothing.
  const isSought = Boolean(filters.text.trim() || filters.extrinsic);
  const unpriced =
    list === "unpriced" || isSought
      ? unpricedCalls(comparison).filter((calls) => list === "unpriced" || calls.some(view.isNamed))
      : [];
  return (
    <>
      {list === "skipped" && (
        <Listing title="Skipped files">
          {skipped.map(({ file, reason }) => (
            <li key={file}>
              <Path path={file} /> <span className="dim">{reason}</span>
            </li>
          ))}
        </Listing>
      )}
      {list === "moved" && (
        <Listing title="Moved and renamed files">
          {renames.map(({ file, oldFile }) => (
            <li key={file}>
              <Path path={oldFile} /> → <Path path={file} />
            </li>
          ))}
        </Listing>
      )}
      {(unpriced.length > 0 || list === "unpriced") && (
        <Listing title="Calls without a number" hint="These are not in the table.">
          {unpriced.map((calls) => (
            <UnpricedCall key={calls[0]?.key} calls={calls} comparison={comparison} linkTo={linkTo} />
          ))}
        </Listing>
      )}
      {(problems.length > 0 || list === "problems") && (
        <Listing title="Problems" hint="These have no number and are not in the table." className="problems">
          {[
            ...shown.map((problem) => <ProblemItem key={JSON.stringify(problem)} problem={problem} linkTo={linkTo} />),
            ...(shown.length < problems.length
              ? [
                  <li key="more">
                    <button type="button" className="quiet" onClick={() => onList("problems")}>
                      Show all {groupDigits(problems.length)}
                    </button>
                  </li>,
                ]
              : []),
          ]}
        </Listing>
      )}
    </>
  );
}

function ProblemItem({
  problem: { file, line, side, extrinsic, message },
  linkTo,
}: {
  problem: Problem;
  linkTo: LinkTo;
}): ReactNode {
  return (
    <li>
      {extrinsic && <strong className="path">{extrinsic}</strong>}{" "}
      <span>
        <Prose text={message} />
      </span>{" "}
      <OutLink className="path" href={linkTo(side === "old" ? "old" : "new", file, line)}>
        <Path path={`${file}:${line}`} />
      </OutLink>{" "}
      <span className="dim">{describeSide(side)}</span>
    </li>
  );
}

interface ListingProps {
  readonly title: string;
  readonly hint?: string;
  readonly className?: string;
  readonly children: ReactNode[];
}

function Listing({ title, hint, className = "", children }: ListingProps): ReactNode {
  return (
    <section className={`panel listing ${className}`} aria-label={title}>
      <h2>
        {title} <span className="dim">{children.length === 0 ? "There are none." : hint}</span>
      </h2>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ul tabIndex={0}>{children}</ul>
    </section>
  );
}
