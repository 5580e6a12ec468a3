// A comparison without a clone, from a URL.

import { UserError } from "../model/errors.ts";
import { listWithPolicies } from "../pipeline/policy.ts";
import { type Address, parseAddress } from "../sources/forge/address.ts";
import { cachedSource } from "../sources/forge/connect.ts";
import { resolveOnForge } from "../sources/forge/resolve.ts";
import { type Commenter, commenterFor, commenterForJob } from "./ci/comment.ts";
import type { CompareFlags } from "./compare-options.ts";
import { policyChoice } from "./config.ts";
import { readFromForge } from "./forge-access.ts";
import { say, trace } from "./log.ts";
import { printComparison } from "./print-comparison.ts";

interface Given {
  readonly url: string;
  readonly old?: string;
  readonly new?: string;
}

function addressOf(given: Given): Address {
  const parsed = parseAddress(given.url);
  const address = given.old || given.new ? { repository: parsed.repository, old: given.old, new: given.new } : parsed;
  if (address.request === undefined && !address.old && !address.new) {
    throw new UserError("That URL names a repository but no change. Give a request's URL, or `--repo URL OLD NEW`.");
  }
  return address;
}

/** A job that knows more of its request than the address says brings its own `commenter`. */
export async function compareOnForge(
  given: Given | Address,
  flags: CompareFlags,
  commenter?: Commenter,
): Promise<void> {
  if (flags.offline)
    throw new UserError("A URL cannot be read with --offline. Leave that out, or give a clone and two refs.");
  const address = "url" in given ? addressOf(given) : given;
  const { request } = address;
  await readFromForge(address.repository, async (forge, _, { meter }) => {
    const { revisions, subject } = await resolveOnForge(forge, address);
    for (const notice of subject.notices) say(notice);
    for (const { ref, commit } of revisions.filter((each) => each !== null)) trace(`\`${ref}\` is ${commit}`);
    const { repository } = forge;
    const ownCommenter = (): Commenter =>
      request === undefined ? commenterForJob() : commenterFor({ repository, request: { number: request } });
    const comment = flags.comment ? (commenter ?? ownCommenter()) : undefined;
    const input = await listWithPolicies(cachedSource(forge, new Map(), meter), revisions, await policyChoice(flags));
    await printComparison(input, flags, {
      subject: { ...subject, repository },
      isNamed: true,
      comment,
      isDownloaded: true,
    });
  });
}
