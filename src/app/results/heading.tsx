import { GitCommitHorizontal } from "lucide-react";
import type { ReactNode } from "react";
import type { Comparison } from "../../compare/types.ts";
import { SIDES, shortCommit } from "../../model/revision.ts";
import { commitUrl, repositoryUrl, requestUrl } from "../../sources/forge/address.ts";
import type { Subject } from "../../sources/forge/resolve.ts";
import { OutLink } from "../common/links.tsx";

export function Heading({ subject, comparison }: { subject: Subject; comparison: Comparison }): ReactNode {
  const { title, place, repository, request } = subject;
  return (
    <div className="heading">
      <h1>
        <OutLink href={repository && request && requestUrl(repository, request.number)}>
          {title}
          {request && <span className="dim"> {(repository?.kind === "gitlab" ? "!" : "#") + request.number}</span>}
        </OutLink>
        {request && <span className="tag">{request.state}</span>}
      </h1>
      <p>
        <OutLink href={repository && repositoryUrl(repository)}>{place}</OutLink>
        {SIDES.map((side) => {
          const revision = comparison[side];
          if (!revision) return null;
          const { ref, commit } = revision;
          return (
            <span key={side} className="revision">
              <span className="dim">{side}</span>
              {!commit?.startsWith(ref) && <span>{ref.replace(/\b([0-9a-f]{9})[0-9a-f]{31,}/, "$1")}</span>}
              {commit && (
                <OutLink className="commit" href={repository && commitUrl(repository, commit)}>
                  <GitCommitHorizontal />
                  <span title={commit}>{shortCommit(commit)}</span>
                </OutLink>
              )}
            </span>
          );
        })}
      </p>
    </div>
  );
}
