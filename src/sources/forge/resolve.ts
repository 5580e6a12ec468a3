// From an address on a forge to two commits and what to call them.

import { type Revision, shortCommit } from "../../model/revision.ts";
import { parseRefs, resolveRefs } from "../refs.ts";
import { isCommitId } from "../source.ts";
import { type Address, type RepositoryAddress, repositoryName, repositoryUrl, requestUrl } from "./address.ts";
import type { Forge, RequestInfo } from "./forge.ts";

export interface Subject {
  readonly title: string;
  /** The repository or clone. */
  readonly place: string;
  /** For links to the forge. */
  readonly repository?: RepositoryAddress;
  readonly request?: RequestInfo;
  readonly notices: readonly string[];
  /** A pinned link's request has newer commits. */
  readonly isOutdated?: boolean;
}

export interface Resolved {
  readonly revisions: [Revision | null, Revision];
  readonly subject: Subject;
}

export function titleOf(revisions: Resolved["revisions"]): string {
  return (
    (revisions[0] ? "" : "Audit of ") +
    revisions
      .filter((each) => each !== null)
      .map(({ ref }) => (isCommitId(ref.slice(0, 40)) ? shortCommit(ref) + ref.replace(/^\w+/, "") : ref))
      .join(" → ")
  );
}

export function placeName(repository: RepositoryAddress): string {
  return repositoryName(repository).replace("https://", "");
}

export async function resolveOnForge(forge: Forge, address: Address): Promise<Resolved> {
  const details = address.request === undefined ? undefined : await forge.request(address.request);
  let revisions: Resolved["revisions"];
  const doubts: string[] = [];
  if (details && !address.old) {
    const head = address.head ?? details.head;
    revisions = [
      {
        ref: `merge base with ${details.baseBranch}`,
        commit: await details.mergeBase(head, (notice) => doubts.push(notice)),
      },
      { ref: details.headBranch, commit: head },
    ];
  } else revisions = await resolveRefs(forge, parseRefs(address.old ?? "", address.new ?? ""));

  const { repository } = forge;
  const isRenamed = repositoryUrl(repository).toLowerCase() !== repositoryUrl(address.repository).toLowerCase();
  const notices = isRenamed ? [`\`${address.repository.path}\` has been renamed to \`${repository.path}\`.`] : [];
  const subject = {
    title: titleOf(revisions),
    place: placeName(repository),
    repository,
    notices: [...notices, ...doubts],
  };
  if (!details) return { revisions, subject };
  const { mergeBase: _mergeBase, head, ...request } = details;
  return {
    revisions,
    subject: { ...subject, title: request.title, request, isOutdated: head !== revisions[1].commit },
  };
}

/** What a summary says was compared. */
export function summarySubject({ title, place, repository, request }: Subject): { title: string; url?: string } {
  if (!repository || !request) return { title: place };
  return { title: `${title} (${place} #${request.number})`, url: requestUrl(repository, request.number) };
}
