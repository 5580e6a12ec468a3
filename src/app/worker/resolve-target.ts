// From a link to two commits and what to call them.

import { UserError } from "../../model/errors.ts";
import { type Revision, shortCommit } from "../../model/revision.ts";
import type { CloneInfo } from "../../sources/clone-protocol.ts";
import { type Address, parseAddress, repositoryName } from "../../sources/forge/address.ts";
import type { Forge } from "../../sources/forge/forge.ts";
import { parseRefs, resolveRefs } from "../../sources/refs.ts";
import type { ServedClone } from "../../sources/served-clone.ts";
import { isCommitId } from "../../sources/source.ts";
import { requestNumberIn } from "../state/fields.ts";
import type { Target } from "../state/link.ts";
import type { Subject } from "./job.ts";

export interface Resolved {
  readonly revisions: [Revision, Revision];
  readonly subject: Subject;
}

/** Nothing for the served clone. */
export function addressOf({ repo, pr, old, new: next }: Target, clone: CloneInfo | undefined): Address | undefined {
  const number = requestNumberIn(pr.replace(/^(?=\d)/, repo ? "#" : ""));
  const name = pr && number === undefined ? pr : repo;
  // subweight's links name a repository by its folder on the server.
  if (name === "" || (name === repo && !name.includes("/"))) {
    if (clone) return undefined;
    const what = name
      ? `The link's repository \`${name}\` has no owner`
      : "The link is for a served clone, and names no repository";
    throw new UserError(
      `${what}. Give it in full, as \`owner/name\` or a URL, or run \`weightdiff serve\` on a clone.`,
    );
  }
  const address = parseAddress(name);
  return { ...address, request: number ?? address.request, ...(old ? { old, new: next } : {}) };
}

function titleOf(revisions: readonly Revision[]): string {
  return revisions
    .map(({ ref }) => (isCommitId(ref.slice(0, 40)) ? shortCommit(ref) + ref.replace(/^\w+/, "") : ref))
    .join(" → ");
}

export async function resolveInClone(source: ServedClone, target: Target, clone: CloneInfo): Promise<Resolved> {
  const remote = clone.remote?.url ? parseAddress(clone.remote.url).repository : undefined;
  const place = { place: clone.name, repository: remote?.kind && remote };
  const number = requestNumberIn(target.pr);
  if (number === undefined) {
    const revisions = await resolveRefs(source, parseRefs(target.old, target.new));
    const isOther = target.repo !== "" && target.repo !== clone.name;
    const notices = isOther ? [`The link is for \`${target.repo}\`; this is the served clone, \`${clone.name}\`.`] : [];
    return { revisions, subject: { ...place, title: titleOf(revisions), notices } };
  }
  const { base, head, title, baseNote } = await source.fetchRequest(number);
  const revisions: Resolved["revisions"] = [
    { ref: "merge base", commit: base },
    { ref: `#${number}`, commit: head },
  ];
  return { revisions, subject: { ...place, title: `#${number}, at “${title}”`, notices: [baseNote] } };
}

export async function resolveOnForge(forge: Forge, address: Address): Promise<Resolved> {
  const details = address.request === undefined ? undefined : await forge.request(address.request);
  let revisions: Resolved["revisions"];
  if (details && !address.old) {
    revisions = [
      { ref: `merge base with ${details.baseBranch}`, commit: await details.mergeBase() },
      { ref: details.headBranch, commit: details.head },
    ];
  } else revisions = await resolveRefs(forge, parseRefs(address.old ?? "", address.new ?? ""));

  const { repository } = forge;
  const isRenamed = repository.path.toLowerCase() !== address.repository.path.toLowerCase();
  const notices = isRenamed ? [`\`${address.repository.path}\` has been renamed to \`${repository.path}\`.`] : [];
  const subject = {
    title: titleOf(revisions),
    place: repositoryName(repository).replace("https://", ""),
    repository,
    notices,
  };
  if (!details) return { revisions, subject };
  const { mergeBase: _mergeBase, head, ...request } = details;
  return {
    revisions,
    subject: { ...subject, title: request.title, request, isOutdated: head !== revisions[1].commit },
  };
}
