// The tags and commits of a repository on a forge, and what a history of them costs.

import * as v from "valibot";
import { UserError } from "../../model/errors.ts";
import { plural } from "../../model/number-text.ts";
import { type DatedRevision, shortCommit } from "../../model/revision.ts";
import { type CommitRange, type Log, utcDate } from "../log.ts";
import { encodePath, type RepositoryAddress } from "./address.ts";
import { type Forge, notFoundError, ObjectId, unlessMissing } from "./forge.ts";
import { githubEndpoints } from "./github-blobs.ts";
import { ForgeHttp, failedAs, type HttpOptions, nextPage, readJson } from "./http.ts";

/** A listing that goes on for longer is taken to go round in a circle. */
const MOST_PAGES = 100;

const Time = v.pipe(
  v.string(),
  v.check((text) => !Number.isNaN(Date.parse(text))),
  v.transform((text) => utcDate(text)),
);
const GitHubCommit = v.pipe(
  v.object({
    sha: ObjectId,
    commit: v.object({ committer: v.nullish(v.object({ date: v.optional(Time) })) }),
    parents: v.array(v.object({ sha: ObjectId })),
  }),
  v.transform(({ sha, commit, parents }) => ({
    commit: sha,
    date: commit.committer?.date ?? null,
    parent: parents[0]?.sha,
  })),
);
const GitLabCommit = v.pipe(
  v.object({ id: ObjectId, committed_date: Time }),
  v.transform(({ id, committed_date }) => ({ commit: id, date: committed_date })),
);

type Found = { readonly commit: string; readonly date: string | null };

const named = ({ commit, date }: Found, ref = shortCommit(commit)): DatedRevision => ({ ref, commit, date });

export function forgeLog(forge: Forge, options: HttpOptions): Log {
  const { origin, path: project, kind } = forge.repository;
  const isGitLab = kind === "gitlab";
  const base = isGitLab
    ? `${origin}/api/v4/projects/${encodeURIComponent(project)}/repository`
    : `${githubEndpoints(origin).rest}/repos/${project}`;
  const http = new ForgeHttp(new URL(base).origin, options);

  async function list<T>(
    route: string,
    query: Record<string, string>,
    schema: v.GenericSchema<unknown, T[]>,
    most = Number.POSITIVE_INFINITY,
  ): Promise<T[]> {
    const given = Object.entries({ ...query, per_page: "100" }).filter(([, value]) => value);
    const items: T[] = [];
    let url: string | undefined = `${base}/${route}?${new URLSearchParams(given)}`;
    for (let page = 0; url && items.length < most; page++) {
      if (page === MOST_PAGES) throw new UserError(`The forge's list of ${route} is too long to read. Use a clone.`);
      const reply = await unlessMissing(http.get(url), () => notFoundError("", forge.repository, http));
      items.push(...readJson(reply, schema, url));
      url = nextPage(reply, url);
    }
    return items.slice(0, most);
  }

  const commitOf = async (ref: string): Promise<string> => (ref && (await forge.resolve(ref)).commit) || "";

  async function githubCommits({ from, to, path }: CommitRange, most: number): Promise<Found[]> {
    if (path) return list("commits", { sha: to, path }, v.array(GitHubCommit), most);
    const Compared = v.pipe(
      v.object({ commits: v.array(GitHubCommit) }),
      v.transform(({ commits }) => commits),
    );
    // GitHub lists the commits of merged branches too, so the first parents are picked out here.
    const all = await (from
      ? list(`compare/${from}...${to}`, {}, Compared)
      : list("commits", { sha: to }, v.array(GitHubCommit), 4 * most));
    const byId = new Map(all.map((each) => [each.commit, each]));
    const line: Found[] = [];
    for (let next = byId.get(to); next && line.length < Math.min(most, all.length); next = byId.get(next.parent ?? ""))
      line.push(next);
    return line;
  }

  return {
    async tags() {
      const schema = isGitLab
        ? v.array(v.object({ name: v.string(), commit: GitLabCommit }))
        : v.array(
            v.object({
              name: v.string(),
              commit: v.pipe(
                v.object({ sha: ObjectId }),
                v.transform(({ sha }) => ({ commit: sha, date: null })),
              ),
            }),
          );
      return (await list<{ name: string; commit: Found }>("tags", {}, schema)).map(({ name, commit }) =>
        named(commit, name),
      );
    },
    async find(ref) {
      const read = (name: string): Promise<Found> =>
        isGitLab
          ? http.json(`${base}/commits/${encodeURIComponent(name)}`, GitLabCommit)
          : http.json(`${base}/commits/${encodePath(name)}?per_page=1`, GitHubCommit);
      // The forge's own look-up knows more spellings, and explains a ref that is unknown.
      return named(
        await read(ref).catch(async (error: unknown) =>
          failedAs(error, "missing") ? read(await commitOf(ref)) : Promise.reject(error),
        ),
        ref,
      );
    },
    async commits(range, most) {
      const [from, to] = await Promise.all([commitOf(range.from), commitOf(range.to)]);
      const query = { ref_name: from ? `${from}..${to}` : to, first_parent: "true", path: range.path };
      const found = await (isGitLab
        ? list("commits", query, v.array(GitLabCommit), most)
        : githubCommits({ ...range, from, to }, most));
      return found.map((each) => named(each)).reverse();
    },
  };
}

/** A call for each tree, and one for each date that the list of tags left out. */
export function describeCost(
  revisions: readonly DatedRevision[],
  { origin, kind }: RepositoryAddress,
  hasToken: boolean,
): string {
  const calls = revisions.length + revisions.filter(({ date }) => date === null).length;
  const files =
    kind === "github" && !hasToken
      ? "at one raw download each, under a limit that GitHub does not publish"
      : "in batches, at a call or more for each revision";
  const limit = hasToken ? "" : " Without a token, the public forges allow about 60 calls an hour.";
  return `Listing ${plural(revisions.length, "revision")} takes about ${plural(calls, "API call")} to ${new URL(origin).host}. Each version of the files that the filters need is then downloaded once, ${files}.${limit}`;
}
