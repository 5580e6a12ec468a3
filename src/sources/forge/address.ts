// Reads whatever people have on the clipboard as a repository, and perhaps a request or refs in it.

import { UserError } from "../../model/errors.ts";
import type { LinkTo, Revision, Side } from "../../model/revision.ts";

export type ForgeKind = "github" | "gitlab";

export interface RepositoryAddress {
  /** Scheme, host and port of the forge's web pages, and its sub-path once that is known. */
  readonly origin: string;
  /** `owner/name`, with any subgroups. */
  readonly path: string;
  /** Absent for a self-hosted forge whose URL does not tell. */
  readonly kind?: ForgeKind;
}

export interface Address {
  readonly repository: RepositoryAddress;
  readonly request?: number;
  /** The request's head, where that is not to be its newest. */
  readonly head?: string;
  readonly old?: string;
  readonly new?: string;
}

export const GITHUB_ORIGIN = "https://github.com";
/** On GitLab, `upstream:REF` is a ref of the project that this one was forked from, or else its own. */
export const UPSTREAM = "upstream";

const GITHUB_PAGES = new Set(["pull", "pulls", "compare", "commit", "commits", "tree", "blob", "issues", "releases"]);
const EXAMPLES = "Paste a pull or merge request URL, a compare or commit URL, `owner/name#123` or `owner/name`.";

export function parseAddress(input: string): Address {
  // Chat and Markdown wrap links in brackets, and sentences end in punctuation.
  const [first = "", ...refs] = input
    .trim()
    .replace(/^\[.*\]\((.*)\)$/, "$1")
    .replace(/^[<("'`]+|[>)"'`,;]+$|(?<=\d)\.$/g, "")
    .split(/\s+/);
  const [, place = first, number] = /^([^#?]*?)[#!](\d+)$/.exec(first) ?? [];
  const address = readUrl(toUrl(place, first.includes("!") && number ? "https://gitlab.com" : GITHUB_ORIGIN));
  if (number && address.request === undefined && address.old === undefined)
    return { ...address, request: Number(number) };
  if (refs.length > 2 || (refs.length > 0 && (address.request ?? address.old) !== undefined)) {
    throw new UserError(`There is more text than one address. ${EXAMPLES}`);
  }
  return refs.length > 0 ? { ...address, old: refs[0], new: refs[1] } : address;
}

function toUrl(text: string, defaultOrigin: string): URL {
  const ssh =
    /^(?:(?:git\+)?ssh|git):\/\/(?:[^@/]+@)?([^/:]+)(?::\d+)?\/(.+)$/.exec(text) ??
    /^[\w.-]+@([\w.-]+):\/?(.+)$/.exec(text);
  const startsWithHost = /^[\w-]+(\.[\w-]+)+(:\d+)?\/.+\/./.test(text);
  const bare = ssh ? `${ssh[1]}/${ssh[2]}` : startsWithHost ? text : undefined;
  const full = bare
    ? `https://${bare}`
    : /^[\w.-]+\/[\w.-]/.test(text)
      ? `${defaultOrigin}/${text}`
      : text.replace(/^git\+/, "");
  const url = URL.canParse(full) ? new URL(full) : undefined;
  // The text is not repeated: it may be a token pasted into the wrong field.
  if (!url || !/^https?:$/.test(url.protocol))
    throw new UserError(`That is not a repository or a request. ${EXAMPLES}`);
  return url;
}

function readUrl(url: URL): Address {
  const host = url.hostname.replace(/^(www|ssh|altssh)\.(?=git(hub|lab)\.com$)/, "");
  const isPublic = host === "github.com" || host === "gitlab.com";
  const origin = isPublic ? `https://${host}` : url.origin;
  const parts = url.pathname.split("/").filter(Boolean).map(decodePart);
  const dash = parts.findIndex((part, index) => index >= 2 && (part === "-" || part === "merge_requests"));
  const isGitHub =
    host === "github.com" ||
    host.endsWith(".ghe.com") ||
    (dash < 0 && host !== "gitlab.com" && GITHUB_PAGES.has(parts[2] ?? ""));
  const end = isGitHub ? 2 : dash < 0 ? parts.length : dash;
  const names = parts.slice(0, end).map((name, index) => (index === end - 1 ? name.replace(/\.git$/, "") : name));
  if (names.length < 2 || !names.every((name) => /^[\w.-]+$/.test(name) && !/^\.+$/.test(name))) {
    throw new UserError(`That address names no repository. ${EXAMPLES}`);
  }
  const kind = isGitHub ? "github" : host === "gitlab.com" || dash >= 0 || names.length > 2 ? "gitlab" : undefined;
  const page = parts.slice(parts[end] === "-" ? end + 1 : end);
  return { repository: { origin, path: names.join("/"), kind }, ...readPage(page, url.searchParams, kind) };
}

function decodePart(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function readPage(
  [page, ...rest]: readonly string[],
  query: URLSearchParams,
  kind: ForgeKind | undefined,
): Omit<Address, "repository"> {
  const tail = rest.join("/").replace(/\.(diff|patch)$/, "");
  const [first = ""] = tail.split("/");
  if ((page === "pull" || page === "merge_requests") && first !== "") {
    if (!/^\d{1,9}$/.test(first)) throw new UserError(`\`${first}\` is not a request number. ${EXAMPLES}`);
    return { request: Number(first) };
  }
  if (page === "commit" && first !== "") return { old: `${first}^`, new: first };
  if (page !== "compare") return {};
  const range = tail || (query.has("to") ? `${query.get("from") ?? "HEAD"}...${query.get("to")}` : "");
  if (range === "") return {};
  const whole = range.includes("..") ? range : `HEAD...${range}`;
  if (kind !== "gitlab") return { old: whole };
  // The old ref is that of another project: the one named or, on a fork, its upstream.
  const project = /^\d+$/.exec(query.get("from_project_id") ?? "")?.[0] ?? UPSTREAM;
  return { old: `${project}:${query.get("straight") === "true" ? whole.replace("...", "..") : whole}` };
}

export function repositoryUrl({ origin, path }: RepositoryAddress): string {
  return `${origin}/${path}`;
}

/** The form in the page's URL and in its field. */
export function repositoryName(repository: RepositoryAddress): string {
  return repository.origin === GITHUB_ORIGIN ? repository.path : repositoryUrl(repository);
}

function pageUrl(repository: RepositoryAddress, page: string): string {
  return `${repositoryUrl(repository)}/${repository.kind === "gitlab" ? "-/" : ""}${page}`;
}

export function requestUrl(repository: RepositoryAddress, number: number): string {
  return pageUrl(repository, `${repository.kind === "gitlab" ? "merge_requests" : "pull"}/${number}`);
}

export function commitUrl(repository: RepositoryAddress, commit: string): string {
  return pageUrl(repository, `commit/${commit}`);
}

export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

export function lineLinker(
  sides: Readonly<Record<Side, Revision | null>>,
  repository: RepositoryAddress | undefined,
): LinkTo {
  return (side, path, line) => {
    const commit = sides[side]?.commit;
    return repository?.kind && commit ? pageUrl(repository, `blob/${commit}/${encodePath(path)}#L${line}`) : undefined;
  };
}

/** A git remote's web address, or nothing for a remote on disk. */
export function remoteWebUrl(remote: string): string | undefined {
  if (!/^(https?|ssh|git|git\+ssh):\/\/|^[\w.-]+@/.test(remote)) return undefined;
  try {
    return repositoryUrl(parseAddress(remote).repository);
  } catch {
    return undefined;
  }
}
