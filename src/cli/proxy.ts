import { messageOf, UserError } from "../model/errors.ts";

const VARIABLES = ["https_proxy", "HTTPS_PROXY", "http_proxy", "HTTP_PROXY"];

/** A `fetch` that honours `HTTPS_PROXY` and `NO_PROXY`, as Node's own does not. Nothing if no proxy is set. */
export async function fetchThroughProxy(): Promise<typeof fetch | undefined> {
  const variable = VARIABLES.find((name) => process.env[name]);
  if (!variable) return undefined;
  const undici = await import("undici");
  // curl and git take a bare `host:port`.
  const urlIn = (names: readonly string[]): string | undefined =>
    names
      .map((name) => process.env[name])
      .find(Boolean)
      ?.replace(/^(?!\w+:\/\/)/, "http://");
  // Its warning that it is experimental is nothing that a user can act on.
  process.removeAllListeners("warning");
  try {
    const dispatcher = new undici.EnvHttpProxyAgent({
      httpsProxy: urlIn(VARIABLES),
      httpProxy: urlIn(VARIABLES.slice(2)),
    });
    const send = undici.fetch as unknown as (url: unknown, init: object) => Promise<Response>;
    return (url, init) => send(url, { ...init, dispatcher });
  } catch (error) {
    throw new UserError(`${variable} is not an HTTP proxy's URL: ${messageOf(error)}`);
  }
}
