// From a link to two commits and what to call them.

import { UserError } from "../../model/errors.ts";
import type { Revision } from "../../model/revision.ts";
import type { CloneInfo } from "../../sources/clone-protocol.ts";
import { type Address, parseAddress } from "../../sources/forge/address.ts";
import { type Resolved, titleOf } from "../../sources/forge/resolve.ts";
import { parseRefs, resolveRefs } from "../../sources/refs.ts";
import type { ServedClone } from "../../sources/served-clone.ts";
import { isCommitId } from "../../sources/source.ts";
import { requestNumberIn } from "../state/fields.ts";
import type { Link, Target } from "../state/link.ts";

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
  return { ...address, request: number ?? address.request, ...(old || (next && !pr) ? { old, new: next } : {}) };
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

/** Gives the commits of a copied link the names that they had. */
export function withNames(resolved: Resolved, { names, pr }: Link): Resolved {
  if (!names || pr) return resolved;
  const [oldName, newName] = names.split("..");
  const named = (revision: Revision, name = ""): Revision =>
    name && isCommitId(revision.ref) ? { ...revision, ref: name } : revision;
  const [old, next] = resolved.revisions;
  const revisions: Resolved["revisions"] = [old && named(old, oldName), named(next, newName)];
  return { revisions, subject: { ...resolved.subject, title: titleOf(revisions) } };
}
