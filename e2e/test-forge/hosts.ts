import { answerGitHub, answerRaw, GITHUB_CORS } from "./github.ts";
import { answerGitLab, GITLAB_CORS } from "./gitlab.ts";

const OPEN_CORS = { "access-control-allow-origin": "*", "access-control-allow-headers": "Authorization, *" };
const notFound = () => ({ status: 404, body: "Not Found" });
/** A web page: no CORS headers, so a script cannot read it. */
const CLOSED = { kind: "other", cors: {}, answer: notFound };

const apiKind = (path) => (path.endsWith("/graphql") ? "graphql" : "api");
const gitlab =
  (forge, root = "") =>
  (path) =>
    path.startsWith(`${root}/api/`)
      ? { forge, kind: apiKind(path), cors: GITLAB_CORS, answer: (call) => answerGitLab(call, path.slice(root.length)) }
      : CLOSED;
const github = (forge, path) => ({
  forge,
  kind: apiKind(path),
  cors: GITHUB_CORS,
  answer: (call) => answerGitHub(call, path),
});

/** What serves a path on each host. `forge` is the name that repositories and tokens are filed under. */
export const HOSTS = {
  "api.github.com": (path) => github("github.com", path),
  "raw.githubusercontent.com": () => ({
    forge: "github.com",
    kind: "raw",
    cors: { "access-control-allow-origin": "*" },
    refusesPreflight: true,
    answer: answerRaw,
  }),
  "ghe.example.test": (path) =>
    /^\/api\/(v3\/|graphql)/.test(path) ? github("ghe.example.test", path.replace(/^\/api(\/v3)?/, "")) : CLOSED,
  "gitlab.com": gitlab("gitlab.com"),
  "gitlab.example.test": gitlab("gitlab.example.test"),
  "tools.example.test": gitlab("tools.example.test", "/gitlab"),
  "orchard.ghe.com": () => CLOSED,
  "api.orchard.ghe.com": (path) => github("orchard.ghe.com", path),
  // Would take any token that it is offered.
  "other.example.test": () => ({ kind: "other", cors: OPEN_CORS, answer: notFound }),
};
