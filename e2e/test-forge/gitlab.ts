import { buildSchema, graphql } from "graphql";
import { answerComments } from "./comments.ts";
import { nextLink, pageOf } from "./paging.ts";

// GitLab publishes no schema package; these are its names and types for the part in use.
const graphqlSchema = buildSchema(`
  type Query { project(fullPath: ID!): Project }
  type Project { repository: Repository }
  type Repository { blobs(paths: [String!]!, ref: String): RepositoryBlobConnection }
  type RepositoryBlobConnection { nodes: [RepositoryBlob] }
  type RepositoryBlob { path: String!, oid: String!, rawTextBlob: String }
`);

export const GITLAB_CORS = {
  "access-control-allow-origin": "*",
  "access-control-allow-headers": "Authorization, *",
  "access-control-expose-headers": "Link",
};

const missing = (what) => ({ status: 404, json: { message: `404 ${what} Not Found` } });

const NOTES = {
  toJson: ({ id, body, author }) => ({ id, body, author: { username: author } }),
  forbidden: { error: "insufficient_scope" },
  locked: { message: "403 Forbidden" },
  editMethod: "PUT",
};

function mergeRequest({ number, title, state, baseRef, headRef, locked = null }) {
  return {
    iid: number,
    title,
    discussion_locked: locked,
    state: state === "open" ? "opened" : state,
    author: { username: "contributor" },
    source_branch: headRef,
    target_branch: baseRef,
  };
}

const commitJson = ({ sha, date }) => ({ id: sha, committed_date: date });

function listed(url, all) {
  const { items, headers } = pageOf(all, url, 20);
  return { json: items, headers };
}

function tree({ store }, { url, settings }) {
  const query = url.searchParams;
  const entries = store
    .entries(query.get("ref"), query.get("recursive") === "true")
    ?.map(({ sha, ...entry }) => ({ id: sha, ...entry }));
  if (!entries) return missing("Tree");
  if (query.get("pagination") === "none") {
    return settings.gitlabPaginationNone
      ? { json: entries }
      : { status: 400, json: { error: "pagination does not have a valid value" } };
  }
  if (query.get("pagination") !== "keyset") return listed(url, entries);
  const rest = entries.slice(entries.findIndex(({ id }) => id === query.get("page_token")) + 1);
  const json = rest.slice(0, Math.min(100, query.get("per_page") ?? 20));
  return { json, headers: json.length < rest.length ? nextLink(url, "page_token", json.at(-1).id) : {} };
}

const ROUTES = {
  "": ({ id, path, forkOf }) => ({
    json: { id, path_with_namespace: path, forked_from_project: forkOf && { id: forkOf } },
  }),
  "/merge_requests/(\\d+)/notes": (repository, call, number) =>
    answerComments(call, repository, { request: Number(number) }, NOTES),
  "/merge_requests/\\d+/notes/(\\d+)": (repository, call, id) =>
    answerComments(call, repository, { id: Number(id) }, NOTES),
  "/repository/compare": ({ store }, { url: { searchParams: query }, repositories }) => {
    const from = repositories.find(({ id }) => id === Number(query.get("from_project_id")))?.store ?? store;
    const known = new Set(from.ancestors(query.get("from")));
    const own = store.ancestors(query.get("to")).filter((id) => !known.has(id));
    return { json: { commits: own.map((id) => ({ id, parent_ids: store.parents(id) })) } };
  },
  "/merge_requests": ({ requests }, { url }) =>
    listed(url, requests.filter(({ state }) => state === "open").map(mergeRequest)),
  "/merge_requests/(\\d+)": ({ requests, store }, _, number) => {
    const request = requests.find((candidate) => candidate.number === Number(number));
    if (!request) return missing("Merge Request");
    const refs = {
      base_sha: store.mergeBase(request.baseSha, request.headSha),
      head_sha: request.headSha,
      start_sha: request.baseSha,
    };
    return { json: { ...mergeRequest(request), diff_refs: request.pendingReplies-- > 0 ? null : refs } };
  },
  "/repository/commits/([^/]+)": ({ store }, _, ref) =>
    store.commit(ref)
      ? { json: { ...commitJson(store.log("-1", store.commit(ref))[0]), title: store.message(ref).split("\n")[0] } }
      : missing("Commit"),
  "/repository/commits": ({ store }, { url }) => {
    const query = url.searchParams;
    const line = query.get("first_parent") === "true" ? ["--first-parent"] : [];
    return listed(url, store.log(...line, query.get("ref_name"), "--", ...query.getAll("path")).map(commitJson));
  },
  "/repository/merge_base": ({ store }, { url }) => {
    const id = store.mergeBase(...url.searchParams.getAll("refs[]").map(store.commit));
    return id ? { json: { id } } : missing("Merge Base");
  },
  "/repository/tree": tree,
  "/repository/blobs/(\\w+)/raw": ({ store }, _, id) =>
    store.blob(id) ? { body: store.blob(id), blobs: 1 } : missing("Blob"),
  "/repository/branches": ({ store }, { url }) =>
    listed(
      url,
      store.refs("heads").map((name) => ({ name })),
    ),
  "/repository/tags": ({ store }, { url }) =>
    listed(
      url,
      store.refs("tags").map((name) => ({ name, commit: commitJson(store.log("-1", store.commit(name))[0]) })),
    ),
};

export function answerGitLab(call, route) {
  if (call.access === "invalid") return { status: 401, json: { message: "401 Unauthorized" } };
  if (call.spend().remaining < 0) return { status: 429, body: "Retry later", headers: { "retry-after": 60 } };
  // GraphQL knows no former path.
  if (route === "/api/graphql")
    return answerGraphql(call, (name) => call.repositories.find(({ path }) => path === name));
  if (route === "/api/v4/user") return { json: { username: call.settings.tokenOwner } };
  const [, name = "", tail] = /^\/api\/v4\/projects\/([^/]+)(.*)$/.exec(route) ?? [];
  const repository = call.repositories.find(({ id, path, formerPaths }) =>
    [String(id), path, ...formerPaths].includes(decodeURIComponent(name)),
  );
  if (!repository) return missing("Project");
  for (const [route, answer] of Object.entries(ROUTES)) {
    const match = new RegExp(`^${route}$`).exec(tail);
    if (match) return answer(repository, call, decodeURIComponent(match[1]));
  }
  call.violations.push(`unknown route ${call.url.pathname}`);
  return missing("Route");
}

async function answerGraphql({ body, settings, violations }, find) {
  const { query, variables } = JSON.parse(body);
  if (variables.paths.length > settings.gitlabComplexityPaths)
    return { json: { errors: [{ message: "Query exceeds max complexity" }] } };
  let count = 0;
  const project = ({ fullPath }) => {
    const store = find(fullPath)?.store;
    const blobs = ({ paths, ref }) => {
      const found = paths.map((path) => ({ path, ...store.blobAt(ref, path) })).filter(({ bytes }) => bytes);
      count += found.length;
      return { nodes: found.slice(0, 100).map(({ bytes, ...node }) => ({ ...node, rawTextBlob: bytes.toString() })) };
    };
    return store && { repository: { blobs } };
  };
  const json = await graphql({
    schema: graphqlSchema,
    source: query,
    variableValues: variables,
    rootValue: { project },
  });
  violations.push(...(json.errors ?? []).map(({ message }) => `GraphQL: ${message}`));
  return { json, blobs: count };
}
