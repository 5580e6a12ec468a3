import { schema } from "@octokit/graphql-schema";
import { buildClientSchema, graphql } from "graphql";
import { ROUTES } from "./github-rest.ts";
import { conform } from "./github-schema.ts";

const graphqlSchema = buildClientSchema(schema.json);

export const GITHUB_CORS = {
  "access-control-allow-origin": "*",
  "access-control-allow-headers": "Authorization, Content-Type, If-None-Match",
  "access-control-expose-headers":
    "ETag, Link, Location, Retry-After, X-RateLimit-Limit, X-RateLimit-Remaining, X-RateLimit-Reset",
};

/** `path` is below the API's root. */
export async function answerGitHub(call, path) {
  const { remaining, limit } = call.spend();
  const limits = {
    "x-ratelimit-limit": limit,
    "x-ratelimit-remaining": Math.max(0, remaining),
    "x-ratelimit-reset": Math.floor(Date.now() / 1000) + 1800,
  };
  const { route, ...reply } = await dispatch(call, path, remaining < 0);
  if (reply.json && route !== "graphql") {
    const { body, violations } = conform(route, reply.status ?? 200, reply.json, call.method.toLowerCase());
    call.violations.push(...violations);
    reply.json = body;
  }
  return {
    ...reply,
    cacheControl: reply.status || call.method !== "GET" ? undefined : "private, max-age=60",
    headers: { ...limits, ...reply.headers },
  };
}

async function dispatch(call, path, isLimited) {
  const refuse = (status, message) => ({ status, json: { message } });
  if (call.access === "invalid") return refuse(401, "Bad credentials");
  if (isLimited) return refuse(403, "API rate limit exceeded");
  if (path === "/graphql")
    return call.access === "token"
      ? answerGraphql(call)
      : refuse(401, "This endpoint requires you to be authenticated.");
  if (path === "/user") {
    const login = call.settings.tokenOwner;
    if (call.access !== "token") return refuse(401, "Requires authentication");
    return login.endsWith("[bot]")
      ? refuse(403, "Resource not accessible by integration")
      : { route: "/user", json: { login } };
  }

  const [, name, id, tail = ""] = /^\/(?:repos\/([^/]+\/[^/]+)|repositories\/(\d+))(.*)$/.exec(path) ?? [];
  const repository = call.repositories.find(
    (entry) => entry.id === Number(id) || [entry.path, ...entry.formerPaths].includes(name),
  );
  if (!repository) return refuse(404, "Not Found");
  if (name && name !== repository.path) {
    const location = call.url.href.replace(`/repos/${name}`, `/repositories/${repository.id}`);
    return { ...refuse(301, "Moved Permanently"), headers: { location } };
  }
  for (const [route, answer] of Object.entries(ROUTES)) {
    const match = new RegExp(`^${route.replace(/\{\w+\}/, "(.+)")}$`).exec(tail);
    if (match)
      return {
        route: `/repos/{owner}/{repo}${route}`,
        ...answer({ ...call, repository }, decodeURIComponent(match[1])),
      };
  }
  call.violations.push(`unknown route ${path}`);
  return refuse(404, "Not Found");
}

async function answerGraphql({ body, repositories, settings, violations }) {
  const { query, variables } = JSON.parse(body);
  const ids = query.match(/\b[0-9a-f]{40}\b/g) ?? [];
  if (ids.length > settings.graphqlBatchLimit) return { status: 502, body: "timed out" };
  let blobs = 0;
  const repository = ({ owner, name }) => {
    const store = repositories.find(({ path }) => path === `${owner}/${name}`)?.store;
    store?.preload(ids);
    const object = ({ oid }) => {
      const bytes = store.blob(oid);
      const isTruncated = bytes?.length > settings.graphqlTextLimit;
      if (bytes && !isTruncated) blobs++;
      return (
        bytes && { __typename: "Blob", oid, isTruncated, text: bytes.subarray(0, settings.graphqlTextLimit).toString() }
      );
    };
    return store && { object };
  };
  const json = await graphql({
    schema: graphqlSchema,
    source: query,
    variableValues: variables,
    rootValue: { repository, viewer: { login: settings.tokenOwner } },
  });
  violations.push(...(json.errors ?? []).map(({ message }) => `GraphQL: ${message}`));
  return { route: "graphql", json, blobs };
}

/** The raw host takes no token, so it never sees a private repository. */
export function answerRaw({ url, repositories }) {
  const [, name, commit, path] = /^\/([^/]+\/[^/]+)\/(\w+)\/(.+)$/.exec(url.pathname) ?? [];
  const bytes = repositories
    .find((entry) => entry.path === name)
    ?.store.blobAt(commit, decodeURIComponent(path))?.bytes;
  return bytes ? { body: bytes, blobs: 1 } : { status: 404, body: "404: Not Found" };
}
