// Checks on the token form. No message repeats the input, which may be the token.

import { UserError } from "../../model/errors.ts";
import { GITHUB_ORIGIN, type RepositoryAddress } from "./address.ts";

const LOOPBACK = new Set(["localhost", "127.0.0.1", "[::1]"]);

/** The origin that a token for `host` is tied to. */
export function tokenOrigin(host: string): string {
  const text = host.trim().replace(/^(?!\w+:\/\/)/, "https://");
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || url.hostname.includes("_")) throw new UserError("Give the forge's host, such as `github.com`.");
  if (url.protocol !== "https:" && !(url.protocol === "http:" && LOOPBACK.has(url.hostname))) {
    throw new UserError("A token is not sent over plain HTTP. Give a host that has HTTPS.");
  }
  return /^(www|api)\.github\.com$/.test(url.host)
    ? GITHUB_ORIGIN
    : url.origin.replace(/\/api\.(?=[\w-]+\.ghe\.com$)/, "/");
}

export function checkToken(text: string): string {
  const token = text.trim().replace(/^(bearer|token) +/i, "");
  if (!/^[!-~]+$/.test(token))
    throw new UserError("That is not a token: it is empty, or has spaces or special characters. Copy it again.");
  return token;
}

/** A token belongs to a host, whatever sub-path its forge has there. */
export function tokenOf(tokens: Readonly<Record<string, string>>, { origin }: RepositoryAddress): string | undefined {
  return tokens[new URL(origin).origin];
}
