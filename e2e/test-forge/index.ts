// A double of GitHub and GitLab: one HTTPS server on loopback that serves real git repositories.
// Chromium is told to resolve the forges' names to it, so the browser itself enforces CORS.

import { once } from "node:events";
import { createServer } from "node:https";
import { text } from "node:stream/consumers";
import { generate } from "selfsigned";
import { openStore } from "./git-store.ts";
import { HOSTS } from "./hosts.ts";

function freshState() {
  const settings = {
    validTokens: {},
    /** Whose the token is. One that ends in `[bot]` is an app's. */
    tokenOwner: "github-actions[bot]",
    tokenMayWrite: true,
    apiLimit: { anonymous: 60, token: 5_000 },
    treeLimit: 100_000,
    graphqlTextLimit: 512_000,
    graphqlBatchLimit: 100,
    /** Whether GitHub takes `ref^` and `ref~2`, which it does not document. */
    ancestrySuffixes: true,
    gitlabComplexityPaths: 80,
    gitlabPaginationNone: true,
  };
  return { settings, repositories: [], faults: new Set(), spent: new Map(), calls: [], violations: [] };
}

function faultFor(faults, entry) {
  for (const fault of faults) {
    if (!fault.match(entry)) continue;
    fault.seen++;
    if (fault.seen > fault.after && fault.seen <= fault.after + fault.times) return fault.with;
  }
  return undefined;
}

function callOf(forge, service, request, url, body) {
  const { authorization } = request.headers;
  const access = !authorization
    ? "anonymous"
    : authorization === `Bearer ${forge.settings.validTokens[service.forge]}`
      ? "token"
      : "invalid";
  const spend = () => {
    const key = `${service.forge} ${access}`;
    const limit = forge.settings.apiLimit[access] ?? 60;
    forge.spent.set(key, (forge.spent.get(key) ?? 0) + 1);
    return { limit, remaining: limit - forge.spent.get(key) };
  };
  const repositories = forge.repositories.filter(
    (entry) => entry.host === service.forge && (!entry.private || access === "token"),
  );
  return {
    url,
    body,
    access,
    spend,
    repositories,
    method: request.method,
    headers: request.headers,
    settings: forge.settings,
    violations: forge.violations,
  };
}

async function handle(forge, request, response) {
  const url = new URL(`https://${request.headers.host}${request.url}`);
  const service = HOSTS[url.host](url.pathname);
  const isPreflight = request.method === "OPTIONS";
  const entry = {
    host: url.host,
    method: request.method,
    path: request.url,
    kind: isPreflight ? "preflight" : service.kind,
    authorization: request.headers.authorization,
    blobs: 0,
  };
  forge.calls.push(entry);
  if (isPreflight)
    return service.refusesPreflight ? response.writeHead(403).end() : response.writeHead(204, service.cors).end();

  const body = await text(request);
  const fault = faultFor(forge.faults, entry);
  if (fault === "drop") return request.socket.destroy();
  await fault?.hold;
  const reply = fault?.status ? fault : await service.answer(callOf(forge, service, request, url, body));
  entry.blobs = fault === "corrupt" ? 0 : (reply.blobs ?? 0);
  const type = reply.json ? "application/json" : "text/plain";
  response.writeHead(reply.status ?? 200, {
    ...(reply.cors === false ? {} : service.cors),
    "content-type": type,
    "cache-control": reply.cacheControl ?? "no-store",
    ...reply.headers,
  });
  response.end(fault === "corrupt" ? `${reply.body} ` : reply.json ? JSON.stringify(reply.json) : reply.body);
}

export async function startForge() {
  const altNames = Object.keys(HOSTS).map((value) => ({ type: 2, value }));
  const { private: key, cert } = await generate([{ name: "commonName", value: "test forge" }], {
    algorithm: "sha256",
    extensions: [{ name: "subjectAltName", altNames }],
  });
  const server = createServer({ key, cert }, (request, response) => {
    handle(forge, request, response).catch((error) => {
      if (error.code !== "ECONNRESET") forge.violations.push(`${request.url}: ${error.stack}`);
      response.destroy();
    });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const mapped = Object.keys(HOSTS).map((host) => `MAP ${host} 127.0.0.1:${server.address().port}`);

  const forge = {
    ...freshState(),
    port: server.address().port,
    certificate: cert,
    browserArgs: [
      `--host-resolver-rules=${mapped.join(", ")}, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`,
      "--ignore-certificate-errors",
      "--no-proxy-server",
    ],

    /** Takes `host`, `path`, `gitDir`, and optionally `private`, `formerPaths`, `forkOf` (an id) and `requests`. */
    addRepository({ requests = [], formerPaths = [], ...repository }) {
      const id = forge.repositories.length + 1;
      forge.repositories.push({
        ...repository,
        id,
        formerPaths,
        comments: [],
        requests: structuredClone(requests),
        store: openStore(repository.gitDir),
      });
      return forge.repositories.at(-1);
    },

    /**
     * Lets `after` calls that `match` pass, then fails `times` of them `with` a reply, "drop", "corrupt"
     * or `{ hold: promise }`. Returns a function that ends the fault.
     */
    fail(fault) {
      const active = { after: 0, times: Number.POSITIVE_INFINITY, seen: 0, ...fault };
      forge.faults.add(active);
      return () => forge.faults.delete(active);
    },

    reset: () => Object.assign(forge, freshState()),
    close: () => server.close().closeAllConnections(),
  };
  return forge;
}
