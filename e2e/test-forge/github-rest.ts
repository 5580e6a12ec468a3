import { answerComments } from "./comments.ts";
import { pageOf } from "./paging.ts";

const notFound = { status: 404, json: { message: "Not Found" } };

const COMMENTS = {
  toJson: ({ id, body, author }) => ({ id, body, user: { login: author } }),
  forbidden: { message: "Resource not accessible by integration" },
  locked: { message: "Unable to create comment because issue is locked." },
  editMethod: "PATCH",
};

function pull(repository, request) {
  const { number, title, state, baseRef, baseSha, headRef, headSha, mergeCommitSha = null, fork } = request;
  return {
    number,
    title,
    locked: request.locked ?? false,
    state: state === "open" ? "open" : "closed",
    merged_at: state === "merged" ? "2026-01-02T00:00:00Z" : null,
    merge_commit_sha: mergeCommitSha,
    user: { login: "contributor" },
    base: { ref: baseRef, sha: baseSha, repo: { full_name: repository.path } },
    head: { ref: headRef, sha: headSha, repo: fork === "deleted" ? null : { full_name: fork ?? repository.path } },
  };
}

function commitOf({ repository: { store, requests }, settings }, ref) {
  if (!settings.ancestrySuffixes && /[~^]/.test(ref)) return undefined;
  const forked = requests.find(({ fork, headRef }) => ref === `${fork?.split("/")[0]}:${headRef}`);
  return forked?.headSha ?? store.commit(ref);
}

const loggedJson = ({ sha, date, parents }) => ({
  sha,
  commit: { committer: { date } },
  parents: parents.map((parent) => ({ sha: parent })),
});
const commitJson = ({ store }, sha) => loggedJson(store.log("-1", sha)[0]);

function listed({ url }, items) {
  const { items: json, headers } = pageOf(items, url, 30);
  return { json, headers };
}

/** By the route's tail in GitHub's OpenAPI description. Each answers with the fields that matter. */
export const ROUTES = {
  "": ({ repository }) => ({ json: { full_name: repository.path, private: repository.private ?? false } }),
  "/pulls": (call) => {
    const open = call.repository.requests.filter(({ state }) => state === "open");
    return listed(
      call,
      open.map((request) => pull(call.repository, request)),
    );
  },
  "/pulls/{pull_number}": ({ repository }, number) => {
    const request = repository.requests.find((candidate) => candidate.number === Number(number));
    return request ? { json: pull(repository, request) } : notFound;
  },
  "/commits": (call) => {
    const query = call.url.searchParams;
    return listed(call, call.repository.store.log(query.get("sha"), "--", ...query.getAll("path")).map(loggedJson));
  },
  "/issues/{issue_number}/comments": (call, number) =>
    answerComments(call, call.repository, { request: Number(number) }, COMMENTS),
  "/issues/comments/{comment_id}": (call, id) => answerComments(call, call.repository, { id: Number(id) }, COMMENTS),
  "/git/commits/{commit_sha}": ({ repository: { store } }, sha) =>
    store.commit(sha) === sha
      ? { json: { sha, message: store.message(sha), committer: { date: store.log("-1", sha)[0].date } } }
      : notFound,
  "/commits/{ref}": (call, ref) => {
    const sha = ref.includes(":") ? undefined : commitOf(call, ref);
    if (!sha) return { status: 422, json: { message: `No commit found for SHA: ${ref}` } };
    return call.headers.accept === "application/vnd.github.sha"
      ? { body: sha }
      : { json: commitJson(call.repository, sha) };
  },
  "/compare/{basehead}": (call, range) => {
    const [base, head] = range.split("...").map((ref) => commitOf(call, ref));
    const shared = call.repository.store.mergeBase(base, head);
    if (!base || !head) return notFound;
    if (!shared) return { status: 404, json: { message: `No common ancestor between ${base} and ${head}.` } };
    const { json, headers } = listed(call, call.repository.store.log("--reverse", `${base}..${head}`).map(loggedJson));
    return {
      headers,
      json: {
        base_commit: commitJson(call.repository, base),
        merge_base_commit: commitJson(call.repository, shared),
        commits: json,
      },
    };
  },
  "/git/trees/{tree_sha}": ({ repository, url, settings }, sha) => {
    const entries = repository.store.entries(sha, url.searchParams.has("recursive"));
    return entries
      ? { json: { sha, tree: entries.slice(0, settings.treeLimit), truncated: entries.length > settings.treeLimit } }
      : notFound;
  },
  "/git/blobs/{file_sha}": ({ repository }, sha) => {
    const bytes = repository.store.blob(sha);
    if (!bytes) return notFound;
    return {
      blobs: 1,
      json: {
        sha,
        size: bytes.length,
        encoding: "base64",
        content: bytes.toString("base64").replace(/.{60}/g, "$&\n"),
      },
    };
  },
  "/branches": (call) =>
    listed(
      call,
      call.repository.store.refs("heads").map((name) => ({ name })),
    ),
  "/tags": (call) =>
    listed(
      call,
      call.repository.store.refs("tags").map((name) => ({ name, commit: { sha: call.repository.store.commit(name) } })),
    ),
};
