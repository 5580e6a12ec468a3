import type { ReactNode } from "react";
import { messageOf } from "../../model/errors.ts";
import { describeSpan } from "../../report/words/history.ts";
import { type RepositoryAddress, repositoryName } from "../../sources/forge/address.ts";
import { Menu } from "../common/menu.tsx";
import { Notice, Prose } from "../common/notice.tsx";
import { CLONE } from "../state/clone.ts";
import { type Link, settingsOf } from "../state/link.ts";
import { usePage } from "../state/store.ts";
import { HistoryResults } from "./history-results.tsx";
import { RunStatus } from "./run-status.tsx";
import { SelectionForm, selectionOf } from "./selection-form.tsx";
import { LAST, repositoryOf } from "./target.ts";
import { useHistory } from "./use-history.ts";
import "../styles/history.css";
import "../styles/history-page.css";
import "../styles/history-table.css";

export default function HistoryPage(): ReactNode {
  const link = usePage((page) => page.link);
  if (!CLONE && !link.repo && !link.pr) return <RepositoryQuestion link={link} />;
  try {
    return <Page link={link} repository={repositoryOf(link)} />;
  } catch (error) {
    return <RepositoryQuestion link={link} error={messageOf(error)} />;
  }
}

function RepositoryQuestion({ link, error }: { link: Link; error?: string }): ReactNode {
  return (
    <div className="history-page">
      <h1>History</h1>
      <p>
        <Prose text="Follow each weight through a repository's releases. Name one here, or run `weightdiff serve` on a clone." />
      </p>
      {error && <Notice isError text={error} />}
      <SelectionForm link={link} repo={link.repo} />
    </div>
  );
}

function Page({ link, repository }: { link: Link; repository?: RepositoryAddress }): ReactNode {
  // A new link says `db=runtime`. Released ones, of either version, have the standard price unless they name another.
  const { method, db, blockLimits, ranges, followRenames, pathPattern } = settingsOf({ ...link, version: 1 });
  const selection = selectionOf(link);
  const filters = repository && { runtime: link.runtime, pallet: link.pallet };
  const run = useHistory({
    repository,
    selection,
    withoutTags: { commits: "HEAD", last: selection.last ?? LAST.clone },
    pathPattern,
    filters,
    options: { method, db, blockLimits, ranges, followRenames },
  });
  const { history, phase } = run;
  const repo = repository && repositoryName(repository);
  const choice = JSON.stringify([repo, selection, filters]);
  const form = <SelectionForm key={choice} link={link} repo={repo} />;
  // The way on from a cost or a failure is often another choice of revisions.
  const isFormOpen = !history && (phase.kind === "asking" || phase.kind === "failed");
  return (
    <div className="history-page">
      <div className="history-head">
        <h1>
          History <span className="dim">{repo ?? CLONE?.name}</span>
        </h1>
        {history && (
          <p className="span dim">
            <Prose text={describeSpan(history)} />
            {run.hasNoTags && ". This clone has no tags, so these are its latest commits."}
          </p>
        )}
        <RunStatus run={run} />
        {!isFormOpen && (
          <Menu key={choice} label="Revisions" holds="form">
            {form}
          </Menu>
        )}
      </div>
      {isFormOpen && form}
      {history && <HistoryResults history={history} isWhole={phase.kind === "done"} isForge={repo !== undefined} />}
    </div>
  );
}
