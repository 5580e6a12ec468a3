import { TriangleAlert } from "lucide-react";
import { memo, type ReactNode } from "react";
import { type Comparison, isOneSided } from "../../compare/types.ts";
import { SIDES, shortCommit } from "../../model/revision.ts";
import { commitUrl, repositoryUrl, requestUrl } from "../../sources/forge/address.ts";
import type { Subject } from "../../sources/forge/resolve.ts";
import { precedes } from "../../sources/versions.ts";
import { OutLink } from "../common/links.tsx";
import { IS_SAVED } from "../state/saved.ts";

interface HeadingProps {
  readonly subject: Subject;
  readonly comparison: Comparison;
}

export const Heading = memo(function Heading({ subject, comparison }: HeadingProps): ReactNode {
  const { title, place, repository, request, commits = {} } = subject;
  // An older line of releases can get a patch after the next one is out.
  const isInOrder = precedes(comparison.old?.ref ?? "", comparison.new?.ref ?? "");
  const isBackwards =
    !isInOrder && commits.old && commits.new && Date.parse(commits.old.date) > Date.parse(commits.new.date);
  return (
    <div className="heading">
      <div className="title">
        <h1>
          <OutLink href={repository && request && requestUrl(repository, request.number)}>
            {title}
            {request && <span className="dim"> {(repository?.kind === "gitlab" ? "!" : "#") + request.number}</span>}
          </OutLink>
          {request && <span className="tag">{request.state}</span>}
        </h1>
        <OutLink className="dim" href={repository && repositoryUrl(repository)}>
          {place}
        </OutLink>
      </div>
      <div className="revisions">
        {SIDES.map((side) => {
          const revision = comparison[side];
          if (!revision) return null;
          const { ref, commit } = revision;
          const info = commits[side];
          return (
            <p key={side} className="revision">
              {!isOneSided(comparison) && <span className="dim side">{side}</span>}
              {!commit?.startsWith(ref.replace(/[~^].*/, "")) && !(commit && title.includes(ref)) && (
                <span>{ref.replace(/\b([0-9a-f]{9})[0-9a-f]{31,}/, "$1")}</span>
              )}
              {commit && (
                <OutLink className="commit" href={repository && commitUrl(repository, commit)}>
                  <span title={commit}>{shortCommit(commit)}</span>
                </OutLink>
              )}
              {info && (
                <>
                  <time className="dim" dateTime={info.date}>
                    {info.date.slice(0, 10)}
                  </time>
                  <span className="subject" title={info.subject}>
                    {info.subject}
                  </span>
                </>
              )}
            </p>
          );
        })}
        {isBackwards && (
          <p className="backwards">
            <TriangleAlert /> The old commit is newer than the new one, so rises may show as falls.
            {IS_SAVED ? "" : " Swap them above."}
          </p>
        )}
      </div>
    </div>
  );
});
