// Between the page's link and a history's repository.

import type { Series } from "../../history/types.ts";
import { writeRanges } from "../../model/ranges.ts";
import type { Revision } from "../../model/revision.ts";
import { type RepositoryAddress, repositoryName } from "../../sources/forge/address.ts";
import { CLONE } from "../state/clone.ts";
import { DEFAULT_LINK, LINK_VERSION, type Link, writeQuery } from "../state/link.ts";
import { usePage } from "../state/store.ts";
import { addressOf } from "../worker/resolve-target.ts";

/** How many revisions to read unasked. On a forge, each costs a call or two of the sixty that an hour allows. */
export const LAST = { clone: 100, forge: 10 };

/** Nothing for the served clone. Throws a `UserError` if the link names no repository. */
export function repositoryOf(link: Link): RepositoryAddress | undefined {
  return addressOf(link, CLONE)?.repository;
}

/** Empty for the served clone, and while the link names no repository that can be read. */
function repositoryNameOf(link: Link): string {
  try {
    const repository = repositoryOf(link);
    return repository ? repositoryName(repository) : "";
  } catch {
    return "";
  }
}

/** A new link to the same repository and files. */
export function linkBeside(): Link {
  const { link } = usePage.getState();
  const { pathPattern, followRenames } = link;
  return {
    ...DEFAULT_LINK,
    version: LINK_VERSION,
    repo: repositoryNameOf(link),
    pathPattern,
    followRenames,
  };
}

/** The query of a new history link. It spells out the price and the order, since released links have other defaults. */
export function historyQuery(more: Partial<Link> = {}): string {
  return writeQuery({ ...linkBeside(), view: "history", db: "runtime", order: "moved", ...more });
}

/** A step as a comparison with its row open, at the series' point and price so that the figures are the same. */
export function stepQuery(old: Revision, next: Revision, row: string, { at, db }: Series): string {
  return writeQuery({
    ...linkBeside(),
    old: old.commit ?? old.ref,
    new: next.commit ?? next.ref,
    names: `${old.ref}..${next.ref}`,
    db: `${db.read}ps,${db.write}ps`,
    ranges: writeRanges(new Map([...at].map(([name, max]) => [name, { min: 0n, max }]))),
    only: row,
    row,
  });
}
