import type { BlobCache } from "../blob-cache.ts";
import { followLinks } from "../follow-links.ts";
import { selectFiles } from "../path-pattern.ts";
import { remembered } from "../remembered.ts";
import type { Source, TreeEntry } from "../source.ts";
import { type ForgeKind, type RepositoryAddress, repositoryUrl } from "./address.ts";
import { downloadingOnce } from "./downloads.ts";
import type { Forge } from "./forge.ts";
import { GitHub } from "./github.ts";
import { GitLab } from "./gitlab.ts";
import { ForgeError, ForgeHttp, type HttpOptions } from "./http.ts";
import type { TrafficMeter } from "./traffic.ts";

export async function connect(repository: RepositoryAddress, options: HttpOptions): Promise<Forge> {
  const kind = repository.kind ?? (await detectKind(repository, options));
  return kind === "gitlab"
    ? new GitLab(await withSubPath(repository, options), options)
    : new GitHub(repository, options);
}

/** In a URL, a GitLab's sub-path looks like a group. Only the place where its API answers tells them apart. */
async function withSubPath(repository: RepositoryAddress, options: HttpOptions): Promise<RepositoryAddress> {
  const names = repository.path.split("/");
  if (names.length < 3 || repository.origin === "https://gitlab.com" || new URL(repository.origin).pathname !== "/")
    return repository;
  for (let depth = 0; depth <= names.length - 2; depth++) {
    const origin = [repository.origin, ...names.slice(0, depth)].join("/");
    const candidate = { ...repository, origin, path: names.slice(depth).join("/") };
    if ((await detectKind(candidate, options)) === "gitlab") return candidate;
  }
  return repository;
}

/** Asks GitLab's API. Even its refusals tell it apart: they begin with the status. */
async function detectKind({ origin, path }: RepositoryAddress, options: HttpOptions): Promise<ForgeKind> {
  try {
    const { headers } = await new ForgeHttp(origin, options).get(
      `${origin}/api/v4/projects/${encodeURIComponent(path)}`,
      { once: true },
    );
    return headers.get("content-type")?.includes("json") ? "gitlab" : "github";
  } catch (error) {
    if (!(error instanceof ForgeError)) throw error;
    if (error.kind === "server" || error.kind === "limit") throw error;
    return /^40\d /.test(error.said) ? "gitlab" : "github";
  }
}

/** A forge as a source. What `blobs` and `trees` hold is not asked for again, so a retry resumes. */
export function cachedSource(
  forge: Forge,
  trees: Map<string, TreeEntry[]>,
  meter: TrafficMeter,
  blobs?: BlobCache,
): Source {
  const download = downloadingOnce((requests, onBlob) => {
    meter.add("filesNeeded", requests.length);
    return forge.readBlobs(requests, (id, bytes) => {
      meter.add("filesDownloaded");
      onBlob(id, bytes);
    });
  });
  const source: Source = {
    resolve: (ref) => forge.resolve(ref),
    mergeBase: (a, b) => forge.mergeBase(a, b),
    describe: (commit) => forge.describe(commit),
    async listFiles({ commit }, pathPattern) {
      const key = `${repositoryUrl(forge.repository)} ${commit}`;
      const tree = await remembered(trees, key, () => forge.tree(commit ?? ""));
      return selectFiles(await followLinks(tree, commit, source), pathPattern);
    },
    async readBlobs(requests, onBlob) {
      if (!blobs) return download(requests, onBlob);
      const cached = await blobs.getMany(requests.map(({ id }) => id));
      for (const [id, bytes] of cached) onBlob(id, bytes);
      try {
        await download(
          requests.filter(({ id }) => !cached.has(id)),
          (id, bytes) => {
            if (bytes) blobs.put(id, bytes);
            onBlob(id, bytes);
          },
        );
      } finally {
        await blobs.flush();
      }
    },
  };
  return source;
}
