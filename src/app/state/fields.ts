// Between the source bar's three fields and a link.

import { UserError } from "../../model/errors.ts";
import type { CloneInfo } from "../../sources/clone-protocol.ts";
import { parseAddress, repositoryName, requestUrl } from "../../sources/forge/address.ts";
import { isRange, RANGE } from "../../sources/refs.ts";
import { type Link, NO_TARGET, readQuery, type Target } from "./link.ts";

export interface Fields {
  readonly source: string;
  readonly old: string;
  readonly new: string;
}

/** `#123`, or GitLab's `!123`. */
export function requestNumberIn(text: string): number | undefined {
  const digits = /^[#!](\d{1,9})$/.exec(text.trim())?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function fieldsOf(target: Omit<Target, "view">): Fields {
  return target.pr
    ? { source: target.pr, old: "", new: "" }
    : { source: target.repo, old: target.old, new: target.new };
}

/** The request that the fields ask the served clone to fetch. */
export function cloneRequestIn(fields: Fields): number | undefined {
  const source = fields.source.trim();
  return source === "" ? (requestNumberIn(fields.old) ?? requestNumberIn(fields.new)) : requestNumberIn(source);
}

/** A whole link of weightdiff's or subweight's, pasted into the field. */
export function pastedLink(source: string): ReturnType<typeof readQuery> | undefined {
  const [, search, hash] = /^(?:https?:\/\/[^?#\s]*)?(\?[^#\s]*)(#\S*)?$/.exec(source.trim()) ?? [];
  const query = new URLSearchParams(search);
  return search && (query.has("pr") || query.has("old")) ? readQuery(search, hash) : undefined;
}

/** Throws a `UserError`. Credentials in a pasted URL do not get into the result. */
export function targetOf(fields: Fields, clone: CloneInfo | undefined): Target {
  const source = fields.source.trim();
  const refs = refsOf(fields.old.trim(), fields.new.trim());
  const number = cloneRequestIn(fields);
  if (number !== undefined) {
    if (!clone) throw new UserError(`\`#${number}\` needs a repository. Write \`owner/name#${number}\`.`);
    return { ...NO_TARGET, pr: `#${number}` };
  }
  if (source === "") {
    const pasted = [fields.old, fields.new].find((ref) => /^\s*https?:\/\//.test(ref));
    if (pasted) return targetOf({ source: pasted, old: "", new: "" }, clone);
    if (!clone)
      throw new UserError("Paste a pull request's URL, or give a repository such as `polkadot-fellows/runtimes`.");
    if (!refs.old && !refs.new)
      throw new UserError("Give an old ref: a branch, a tag, a commit or a range such as `main...topic`.");
    return { ...NO_TARGET, ...refs };
  }
  if (clone && isRange(source) && !/^(https?:|[\w.-]+\/[\w.-]+(\s|\/compare\/))/.test(source))
    return { ...NO_TARGET, old: source };

  const address = parseAddress(source);
  const { repository } = address;
  const request =
    address.request ?? (address.old ? undefined : (requestNumberIn(fields.old) ?? requestNumberIn(fields.new)));
  if (request !== undefined) {
    return {
      ...NO_TARGET,
      pr: repository.kind ? requestUrl(repository, request) : `${repositoryName(repository)}#${request}`,
    };
  }
  return {
    ...NO_TARGET,
    repo: repositoryName(repository),
    ...(address.old ? { old: address.old, new: address.new ?? "" } : refs),
  };
}

/** What the Audit tab's two fields ask for. Throws a `UserError`. */
export function auditTargetOf(fields: Fields, clone: CloneInfo | undefined): Target {
  if (!clone && !fields.source.trim()) throw new UserError("Give a repository, such as `polkadot-fellows/runtimes`.");
  const target = targetOf({ ...fields, old: "", new: fields.new.trim() || "HEAD" }, clone);
  if (target.pr || isRange(target.old))
    throw new UserError("An audit is of one revision. Give a branch, a tag or a commit, or go to Compare.");
  // A commit's URL names its parent too.
  return { ...target, old: "" };
}

/** A range names both sides, so it moves to the first field and empties the second. */
function refsOf(old: string, next: string): Pick<Link, "old" | "new"> {
  if (isRange(old) === isRange(next)) return { old, new: next };
  return { old: isRange(old) ? old : next, new: "" };
}

export function swapped(fields: Fields): Fields {
  const { old, new: next } = refsOf(fields.old.trim(), fields.new.trim());
  const [, from, dots, to] = RANGE.exec(old) ?? [];
  if (dots) return { ...fields, old: `${to}${dots}${from}`, new: "" };
  return { ...fields, old: next || (old && "HEAD"), new: old };
}
