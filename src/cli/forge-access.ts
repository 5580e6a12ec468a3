// Connects the command to a forge, with the environment's token and proxy.

import { UserError } from "../model/errors.ts";
import type { ForgeKind, RepositoryAddress } from "../sources/forge/address.ts";
import { connect } from "../sources/forge/connect.ts";
import type { Forge } from "../sources/forge/forge.ts";
import { failedAs, type HttpOptions } from "../sources/forge/http.ts";
import { checkToken, tokenOrigin } from "../sources/forge/token.ts";
import { describeTraffic, TrafficMeter } from "../sources/forge/traffic.ts";
import { say, trace } from "./log.ts";
import { showProgress } from "./progress.ts";
import { fetchThroughProxy } from "./proxy.ts";

interface Access {
  readonly token?: string;
  /** Where the token is from, or why there is none. */
  readonly advice: string;
}

/** Each forge's token, its public host, and the variables that name another host for it. CI sets the second. */
const TOKENS: Record<ForgeKind, { variable: string; host: string; hostVariables: readonly string[] }> = {
  github: { variable: "GITHUB_TOKEN", host: "github.com", hostVariables: ["GH_HOST", "GITHUB_SERVER_URL"] },
  gitlab: { variable: "GITLAB_TOKEN", host: "gitlab.com", hostVariables: ["GITLAB_HOST", "CI_SERVER_URL"] },
};

/** A URL may come from a stranger's comment, so a token goes only to the host that it is known to be for. */
function tokenFor({ origin: root, kind = "github" }: RepositoryAddress): Access {
  const { origin } = new URL(root);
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

type Work<T> = (forge: Forge, access: Access, http: HttpOptions & { readonly meter: TrafficMeter }) => Promise<T>;

/** One for the whole run, which may connect several times. */
const meter: TrafficMeter = new TrafficMeter(() => {
  if (meter.traffic.filesNeeded > 0) showProgress("downloads", describeTraffic(meter.traffic));
});

/** For work that downloads files. It ends by saying what they cost, also where that was too much. */
export async function readFromForge(address: RepositoryAddress, work: Work<void>): Promise<void> {
  try {
    await withForge(address, work);
  } finally {
    if (meter.traffic.filesNeeded > 0) say(`${describeTraffic(meter.traffic)}.`);
  }
}

export async function withForge<T>(address: RepositoryAddress, work: Work<T>): Promise<T> {
  const controller = new AbortController();
  const http = { signal: controller.signal, onWait: trace, meter, fetch: await fetchThroughProxy() };
  const { repository } = await connect(address, http);
  const access = tokenFor(repository);
  try {
    const own = { ...http, token: access.token };
    return await work(await connect(repository, own), access, own);
  } catch (error) {
    if (!(error instanceof UserError) || !failedAs(error, "limit", "access", "missing")) throw error;
    throw new UserError(`${error.message} ${access.advice}`);
  } finally {
    controller.abort();
  }
}
