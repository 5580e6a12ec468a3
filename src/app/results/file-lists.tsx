import type { ReactNode } from "react";
import type { Comparison, Problem } from "../../compare/types.ts";
import { groupDigits } from "../../model/number-text.ts";
import type { LinkTo } from "../../model/revision.ts";
import { describeSide } from "../../report/words/problems.ts";
import { splitProblems } from "../../review/problems.ts";
import { UnpricedList, unpricedCalls } from "../calls/unpriced-calls.tsx";
import { OutLink, Path } from "../common/links.tsx";
import { Listing } from "../common/listing.tsx";
import { Prose } from "../common/notice.tsx";
import type { FileList } from "./counts.tsx";

/** This many problems show without being asked for. */
const PROBLEM_PREVIEW = 3;

interface FileListsProps {
  readonly comparison: Comparison;
  readonly list: FileList | undefined;
  readonly linkTo: LinkTo;
  readonly onList: (list: FileList) => void;
}

export function FileLists({ comparison, list, linkTo, onList }: FileListsProps): ReactNode {
  const { skipped, renames } = comparison;
  const { inChange, older } = splitProblems(comparison);
  const problems = [...inChange, ...older];
  const shown = list === "problems" ? problems : problems.slice(0, PROBLEM_PREVIEW);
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
      {list === "unpriced" && (
        <UnpricedList groups={unpricedCalls(comparison)} comparison={comparison} linkTo={linkTo} />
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
