import type { IncomingHttpHeaders } from "node:http";

const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/**
 * Why a request is refused. The Host check stops DNS rebinding; the others stop pages of other sites.
 * Any port passes as Host, so that a forwarded port works.
 */
export function refusalOf(headers: IncomingHttpHeaders, isApi: boolean): string | undefined {
  const { host = "", origin } = headers;
  if (!LOOPBACK_HOST.test(host)) return "This server answers only to localhost and 127.0.0.1.";
  if (origin !== undefined && origin !== `http://${host}`) return "This server answers only its own page.";
  const site = headers["sec-fetch-site"];
  if (isApi && site !== undefined && site !== "same-origin" && site !== "none")
    return "This server answers only its own page.";
  return undefined;
}
