import type { ReactNode } from "react";
import { messageOf } from "../../model/errors.ts";
import { type RepositoryAddress, repositoryName } from "../../sources/forge/address.ts";
import { Notice } from "../common/notice.tsx";
import { CLONE } from "../state/clone.ts";
import { type Link, settingsOf } from "../state/link.ts";
import { usePage } from "../state/store.ts";
import { HistoryResults } from "./history-results.tsx";
import { RunStatus } from "./run-status.tsx";
import { SelectionForm, selectionOf } from "./selection-form.tsx";
import { repositoryOf } from "./target.ts";
import { useHistory } from "./use-history.ts";
import "../styles/history.css";

export default function HistoryPage(): ReactNode {
  const link = usePage((page) => page.link);
  let repository: RepositoryAddress | undefined;
  try {
    repository = repositoryOf(link);
  } catch (error) {
    return <Notice isError text={messageOf(error)} />;
  }
  return <Page link={link} repository={repository} />;
}

function Page({ link, repository }: { link: Link; repository?: RepositoryAddress }): ReactNode {
  // Unless `db` says otherwise, all series have the standard price, as on the command line.
  const { method, db, blockLimits, ranges, followRenames, pathPattern } = settingsOf({ ...link, version: 1 });
  const selection = selectionOf(link);
  const filters = repository && { runtime: link.runtime, pallet: link.pallet };
  const run = useHistory({
    repository,
    selection,
    pathPattern,
    filters,
    options: { method, db, blockLimits, ranges, followRenames },
  });
  const isForge = repository !== undefined;
  return (
    <div className="history-page">
      <div className="history-head">
        <h1>
          History <span className="dim">{repository ? repositoryName(repository) : CLONE?.name}</span>
        </h1>
        <SelectionForm key={JSON.stringify([selection, filters])} link={link} isForge={isForge} />
      </div>
      <RunStatus run={run} />
      {run.history && <HistoryResults history={run.history} isWhole={run.phase.kind === "done"} isForge={isForge} />}
    </div>
  );
}
