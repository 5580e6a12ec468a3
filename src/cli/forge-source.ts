// A comparison without a clone, from a URL.

import { UserError } from "../model/errors.ts";
import type { RevisionPair } from "../model/revision.ts";
import type { Subject } from "../report/summary.ts";
import { type ForgeKind, parseAddress, type RepositoryAddress } from "../sources/forge/address.ts";
import { cachedSource, connect } from "../sources/forge/connect.ts";
import { failedAs } from "../sources/forge/http.ts";
import { resolveOnForge, summarySubject } from "../sources/forge/resolve.ts";
import { checkToken, tokenOrigin } from "../sources/forge/token.ts";
import { type LoadOptions, loadRevisions } from "../sources/load.ts";
import type { CompareFlags } from "./compare-options.ts";
import { loadInstalledParser } from "./installation.ts";
import { say, trace } from "./log.ts";

/** Each forge's token, its public host, and the variables that name another host for it. CI sets the second. */
const TOKENS: Record<ForgeKind, { variable: string; host: string; hostVariables: readonly string[] }> = {
  github: { variable: "GITHUB_TOKEN", host: "github.com", hostVariables: ["GH_HOST", "GITHUB_SERVER_URL"] },
  gitlab: { variable: "GITLAB_TOKEN", host: "gitlab.com", hostVariables: ["GITLAB_HOST", "CI_SERVER_URL"] },
};

/** A URL may come from a stranger's comment, so a token goes only to the host that it is known to be for. */
function tokenFor({ origin, kind = "github" }: RepositoryAddress): { token?: string; advice: string } {
  const { variable, host, hostVariables } = TOKENS[kind];
  const token = process.env[variable]?.trim();
  if (!token) return { advice: `A token is taken from ${variable}.` };
  const home = tokenOrigin(hostVariables.map((name) => process.env[name]).find(Boolean) ?? host);
  const isLoopback = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/.test(origin);
  if (origin === home || isLoopback) return { token: checkToken(token), advice: `The token is from ${variable}.` };
  const { host: asked } = new URL(origin);
  return {
    advice: `${variable} is for ${home} and was not sent; if it is for ${asked}, set ${hostVariables[0]}=${asked}.`,
  };
}

export async function loadFromForge(
  given: { readonly url: string; readonly old?: string; readonly new?: string },
  flags: CompareFlags,
  options: Omit<LoadOptions, "readIdentical">,
): Promise<{ pair: RevisionPair; subject: Subject }> {
  if (flags.offline)
    throw new UserError("A URL cannot be read with --offline. Leave that out, or give a clone and two refs.");
  const parsed = parseAddress(given.url);
  const address = given.old ? { repository: parsed.repository, old: given.old, new: given.new } : parsed;
  if (address.request === undefined && !address.old) {
    throw new UserError("That URL names a repository but no change. Give a request's URL, or `--repo URL OLD NEW`.");
  }
  const controller = new AbortController();
  const http = { signal: controller.signal, onWait: trace };
  const { repository } = await connect(address.repository, http);
  const { token, advice } = tokenFor(repository);
  try {
    const forge = await connect(repository, { ...http, token });
    const { revisions, subject } = await resolveOnForge(forge, address);
    for (const notice of subject.notices) say(notice);
    for (const { ref, commit } of revisions) trace(`\`${ref}\` is ${commit}`);
    // Identical files cost downloads, and have only unchanged rows.
    const readIdentical = flags.threshold === 0 || flags.change?.includes("unchanged") === true;
    const source = cachedSource(forge, new Map());
    const pair = await loadRevisions(source, revisions, loadInstalledParser, { ...options, readIdentical });
    return { pair, subject: summarySubject(subject) };
  } catch (error) {
    if (!(error instanceof UserError) || !failedAs(error, "limit", "access", "missing")) throw error;
    throw new UserError(`${error.message} ${advice}`);
  } finally {
    controller.abort();
  }
}
