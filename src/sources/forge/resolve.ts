// From an address on a forge to two commits and what to call them.

import { type CommitInfo, type Revision, SIDES, type Side, shortCommit } from "../../model/revision.ts";
import { parseRefs, resolveRefs } from "../refs.ts";
import { remembered } from "../remembered.ts";
import { type Input, isCommitId } from "../source.ts";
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
  readonly commits?: Readonly<Partial<Record<Side, CommitInfo>>>;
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
  const { mergeBase: _mergeBase, isLocked: _isLocked, head, ...request } = details;
  return {
    revisions,
    subject: { ...subject, title: request.title, request, isOutdated: head !== revisions[1].commit },
  };
}

/** Adds each side's subject and date. A forge's request has its title for that, and calls are scarce. */
export async function withCommits(
  subject: Subject,
  input: Input,
  known = new Map<string, CommitInfo>(),
): Promise<Subject> {
  const describe = subject.request ? undefined : input.source.describe?.bind(input.source);
  const [old, next] = await Promise.all(
    SIDES.map((side) => {
      const commit = input[side]?.commit;
      // If this fails, the heading still names the commit.
      return commit && describe ? remembered(known, commit, () => describe(commit)).catch(() => undefined) : undefined;
    }),
  );
  return { ...subject, commits: { old, new: next } };
}

/** What a summary says was compared. */
export function summarySubject({ title, place, repository, request }: Subject): { title: string; url?: string } {
  if (!repository || !request) return { title: place };
  return { title: `${title} (${place} #${request.number})`, url: requestUrl(repository, request.number) };
}
