// Which revisions a history has.

import picomatch from "picomatch/posix";
import { UserError } from "../model/errors.ts";
import { groupBy } from "../model/group-by.ts";
import type { DatedRevision } from "../model/revision.ts";
import { isRange, parseRefs } from "./refs.ts";
import { byVersion, familyOf, isPreRelease } from "./versions.ts";

export const MOST_REVISIONS = 500;
const RECENT_TAGS = 10;

export interface CommitRange {
  /** Left out of the range, as in git. Empty for all of `to`'s past. */
  readonly from: string;
  readonly to: string;
  /** Unless it is empty, only the commits that changed this file. */
  readonly path: string;
}

/** The tags and commits of a clone or a forge. Failures are `UserError`s. */
export interface Log {
  /** In any order. A date that would cost a call is left null. */
  tags(): Promise<DatedRevision[]>;
  find(ref: string): Promise<DatedRevision>;
  /** For a source that can look up many refs faster than one by one. */
  findAll?(refs: readonly string[]): Promise<DatedRevision[]>;
  /** The newest `most` along first parents, oldest first. */
  commits(range: CommitRange, most: number): Promise<DatedRevision[]>;
}

/** At most one of `refs`, `tags` and `commits`. With none, it is the releases: one family of tags. */
export interface Selection {
  readonly refs?: readonly string[];
  readonly tags?: string;
  readonly commits?: string;
  /** With `commits`, only those that changed this file. */
  readonly path?: string;
  /** If this is a tag, the releases are its family. */
  readonly like?: string;
  readonly last?: number;
  readonly preReleases?: boolean;
}

class NoTagsError extends UserError {}

export function utcDate(date: string | number): string {
  return new Date(date).toISOString().replace(/\.\d+Z$/, "Z");
}

/** Oldest first. A ref that was given by name is looked up only after the count has passed. */
export async function selectRevisions(log: Log, selection: Selection): Promise<DatedRevision[]> {
  const { refs = [], tags, commits, last = Number.POSITIVE_INFINITY } = selection;
  if ([refs.length, tags, commits].filter(Boolean).length > 1)
    throw new UserError("Choose the revisions in one way: by refs, by tags or by a range of commits.");
  const range = refs.find(isRange);
  if (range) throw new UserError(`\`${range}\` is a range. Give it as the range of commits, or name each ref.`);
  if (refs.length > 0) {
    const named = checked(refs.slice(-last));
    return log.findAll?.(named) ?? Promise.all(named.map((ref) => log.find(ref)));
  }
  if (!commits) return checked((await matchingTags(log, selection)).slice(-last));
  const ends = isRange(commits) ? parseRefs(commits, "") : { old: "", new: commits, fromMergeBase: false };
  if (ends.fromMergeBase)
    throw new UserError(`Write \`${commits}\` with two dots: a history follows one line of commits.`);
  const found = await log.commits(
    { from: ends.old, to: ends.new, path: selection.path ?? "" },
    Math.min(last, MOST_REVISIONS + 1),
  );
  if (found.length === 0) throw new UserError(`\`${commits}\` holds no commit. The older ref goes first.`);
  return checked(found, "more");
}

/** Like `selectRevisions`, but where the releases are wanted and there is no tag at all, `instead` is selected. */
export async function selectReleasesOr(
  log: Log,
  selection: Selection,
  instead: Selection,
): Promise<{ revisions: DatedRevision[]; hasNoTags: boolean }> {
  try {
    return { revisions: await selectRevisions(log, selection), hasNoTags: false };
  } catch (error) {
    if (!(error instanceof NoTagsError) || selection.tags) throw error;
    return { revisions: await selectRevisions(log, instead), hasNoTags: true };
  }
}

function checked<T>(revisions: T[], count: number | "more" = revisions.length): T[] {
  if (revisions.length <= MOST_REVISIONS) return revisions;
  throw new UserError(
    `A history has at most ${MOST_REVISIONS} revisions, and this one would have ${count}. Narrow it, or keep only the last ${MOST_REVISIONS}.`,
  );
}

async function matchingTags(log: Log, { tags, like, preReleases }: Selection): Promise<DatedRevision[]> {
  const all = await log.tags();
  if (all.length === 0) throw new NoTagsError("There are no tags. Fetch them, or give refs or a range of commits.");
  // As in `git tag --list`, a star also matches a slash.
  const pattern = picomatch.makeRe(tags || "*", { bash: true, dot: true });
  const matching = all.filter(({ ref }) => pattern.test(ref));
  if (matching.length === 0)
    throw new UserError(`No tag matches \`${tags}\`. The tags look like \`${all.at(-1)?.ref}\`.`);
  const wanted = matching.filter(({ ref }) => preReleases || isPreRelease(tags ?? "") || !isPreRelease(ref));
  if (wanted.length === 0)
    throw new UserError("Every tag that matches is a pre-release. Ask for pre-releases to see them.");
  const families = familiesOf(wanted.sort((a, b) => byVersion(a.ref, b.ref)));
  if (tags) return families.flat();
  const isLike = ([first]: readonly DatedRevision[]): boolean => familyOf(first?.ref ?? "") === familyOf(like ?? "");
  return (
    (like && familyOf(like) && all.some(({ ref }) => ref === like) && families.find(isLike)) || (families.at(-1) ?? [])
  );
}

/** The family in current use comes last: the one with most of the newest tags or, where dates cost calls, of all. */
function familiesOf(tags: readonly DatedRevision[]): DatedRevision[][] {
  const dated = tags.filter(({ ref, date }) => date && familyOf(ref));
  const recent = new Set(dated.sort((a, b) => Date.parse(a.date ?? "") - Date.parse(b.date ?? "")).slice(-RECENT_TAGS));
  const useOf = (own: readonly DatedRevision[]): number =>
    familyOf(own[0]?.ref ?? "") ? own.filter((tag) => recent.has(tag)).length : -1;
  return [...groupBy(tags, ({ ref }) => familyOf(ref)).values()].sort(
    (a, b) => useOf(a) - useOf(b) || a.length - b.length,
  );
}

/** `revisions` with the two sides of a comparison among them, each placed by its date. */
export function including(revisions: readonly DatedRevision[], sides: readonly DatedRevision[]): DatedRevision[] {
  const all = [...revisions];
  for (const side of sides) {
    if (all.some(({ commit }) => commit === side.commit)) continue;
    const later = all.findIndex(({ date }) => date && side.date && date > side.date);
    all.splice(later < 0 ? all.length : later, 0, side);
  }
  return all;
}
