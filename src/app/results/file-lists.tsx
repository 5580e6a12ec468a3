import type { ReactNode } from "react";
import { type Comparison, isOneSided, type Problem } from "../../compare/types.ts";
import { groupDigits } from "../../model/number-text.ts";
import type { LinkTo } from "../../model/revision.ts";
import { describeSide } from "../../report/words/problems.ts";
import { describeCaveats } from "../../report/words/settings.ts";
import { splitProblems } from "../../review/problems.ts";
import { UnpricedList, unpricedCalls } from "../calls/unpriced-calls.tsx";
import { OutLink, Path } from "../common/links.tsx";
import { Listing } from "../common/listing.tsx";
import { Prose } from "../common/notice.tsx";
import type { List } from "../state/link.ts";
import { setLink } from "../state/store.ts";

/** This many of the change's own problems show without being asked for. Older ones are only counted, in the rail. */
const PROBLEM_PREVIEW = 3;

interface FileListsProps {
  readonly comparison: Comparison;
  readonly list: List | "";
  readonly linkTo: LinkTo;
}

const close = (): void => setLink({ list: "" }, true);

export function FileLists({ comparison, list, linkTo }: FileListsProps): ReactNode {
  const { skipped, renames } = comparison;
  const { inChange, older } = splitProblems(comparison);
  const problems = [...inChange, ...older];
  const shown = list === "problems" ? problems : inChange.slice(0, PROBLEM_PREVIEW);
  return (
    <>
      {list === "caveats" && (
        <Listing title="Caveats" onClose={close}>
          {describeCaveats(comparison).map((caveat) => (
            <li key={caveat}>
              <Prose text={caveat} />
            </li>
          ))}
        </Listing>
      )}
      {list === "skipped" && (
        <Listing title="Skipped files" onClose={close}>
          {skipped.map(({ file, reason }) => (
            <li key={file}>
              <Path path={file} /> <span className="dim">{reason}</span>
            </li>
          ))}
        </Listing>
      )}
      {list === "moved" && (
        <Listing title="Moved and renamed files" onClose={close}>
          {renames.map(({ file, oldFile }) => (
            <li key={file}>
              <Path path={oldFile} /> → <Path path={file} />
            </li>
          ))}
        </Listing>
      )}
      {list === "unpriced" && (
        <UnpricedList groups={unpricedCalls(comparison)} comparison={comparison} linkTo={linkTo} onClose={close} />
      )}
      {(inChange.length > 0 || list === "problems") && (
        <Listing title="Problems" hint="These have no number and are not in the table." className="problems">
          {[
            ...shown.map((problem) => (
              <ProblemItem
                key={JSON.stringify(problem)}
                problem={problem}
                hasSides={!isOneSided(comparison)}
                linkTo={linkTo}
              />
            )),
            ...(shown.length < problems.length
              ? [
                  <li key="more">
                    <button type="button" className="quiet" onClick={() => setLink({ list: "problems" })}>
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
  hasSides,
  linkTo,
}: {
  problem: Problem;
  hasSides: boolean;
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
      {hasSides && <span className="dim">{describeSide(side)}</span>}
    </li>
  );
}
