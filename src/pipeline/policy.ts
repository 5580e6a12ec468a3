// Lists two revisions under their `weightdiff.toml`, which may itself say what files to list.

import { compileRegex } from "../compare/names.ts";
import { messageOf, UserError } from "../model/errors.ts";
import { DEFAULT_PATH_PATTERN } from "../model/formats.ts";
import { Links } from "../model/links.ts";
import { HOW_TO_REPAIR, NO_POLICY, POLICY_FILE, type Policies, type Policy } from "../model/policy.ts";
import type { Revision, Side } from "../model/revision.ts";
import type { Settings } from "../model/settings.ts";
import { decodeSource } from "../parse/decode.ts";
import { readPolicy } from "../parse/policy.ts";
import { ACCEPTABLE_KINDS } from "../review/finding.ts";
import { noMatchError, pathMatcher } from "../sources/path-pattern.ts";
import { type Input, type Listing, listRevisions, readAll, type Source } from "../sources/source.ts";

export interface PolicyChoice {
  /** It overrides the pattern in `weightdiff.toml`. */
  readonly pathPattern?: string;
  /** In place of the repository's files; null for none at all. */
  readonly policies?: Policies | null;
}

export async function listWithPolicies(
  source: Source,
  revisions: readonly [Revision | null, Revision],
  { pathPattern, policies: chosen }: PolicyChoice,
): Promise<Input> {
  const patternUnder = (policies?: Policies | null): string =>
    pathPattern ?? policies?.inForce.settings.pathPattern ?? DEFAULT_PATH_PATTERN;
  const first = await listRevisions(source, revisions, patternUnder(chosen));
  const policies = chosen === undefined ? await policiesIn(first) : (chosen ?? undefined);
  if (policies) await checkNewNames(policies, source, revisions[1]);
  const pattern = patternUnder(policies);
  const input = pattern === first.pathPattern ? first : await listRevisions(source, revisions, pattern);
  const without = (side: Listing | null): Listing | null =>
    side && { ...side, entries: side.entries.filter(({ path }) => path !== POLICY_FILE) };
  return { ...input, old: without(input.old), new: without(input.new), policies };
}

/** One file that stands for both sides. */
export function policiesOfFile(path: string, bytes: Uint8Array): Policies {
  const policy = policyOf(bytes, path);
  return { path, inForce: policy, proposed: policy };
}

function policyOf(bytes: Uint8Array, name: string): Policy {
  let text: string;
  try {
    text = decodeSource(bytes);
  } catch (error) {
    throw new UserError(`Cannot read ${name}: ${messageOf(error)}.`);
  }
  const policy = readPolicy(text, name, ACCEPTABLE_KINDS);
  check(policy, name, "pathPattern", pathMatcher);
  for (const filter of ["pallet", "extrinsic"] as const)
    check(policy, name, filter, (own) => compileRegex(own, filter));
  return policy;
}

/** Runs `test` on a setting's text, and adds the setting's line to any `UserError` that it throws. */
function check({ written }: Policy, name: string, setting: keyof Settings, test: (text: string) => unknown): void {
  const own = written[setting];
  try {
    if (own) test(own.text);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${name}, line ${own?.line}: ${error.message}`) : error;
  }
}

/** Once merged, a pattern or a runtime that names nothing would end every later run. */
async function checkNewNames(
  { path: name, inForce, proposed }: Policies,
  source: Source,
  next: Revision,
): Promise<void> {
  const { pathPattern = DEFAULT_PATH_PATTERN, runtime } = proposed.settings;
  if (proposed.settings.pathPattern === inForce.settings.pathPattern && runtime === inForce.settings.runtime) return;
  const files = (await source.listFiles(next, pathPattern)).map(({ path, isOther }) => ({ path: `/${path}`, isOther }));
  check(proposed, name, "pathPattern", () => {
    if (files.every(({ isOther }) => isOther)) throw noMatchError(pathPattern);
  });
  check(proposed, name, "runtime", () => {
    if (runtime && !files.some(({ path }) => path.includes(`/${runtime}/`)))
      throw new UserError(`There is no runtime \`${runtime}\`.`);
  });
}

async function policiesIn(input: Input): Promise<Policies | undefined> {
  const found = (["new", "old"] as const).flatMap((side) => {
    const entries = input[side]?.entries ?? [];
    const links = new Links(entries);
    const [realPath, problem] = [links.realPath(POLICY_FILE), links.problemAt(POLICY_FILE)];
    if (problem) throw new UserError(`The ${side} side's policy cannot be read: ${problem}.`);
    const entry = entries.find(({ path }) => path === realPath);
    return entry ? { ...entry, side, commit: input[side]?.commit ?? null } : [];
  });
  if (found.length === 0) return undefined;
  const blobs = await readAll(input.source, found);
  const read: Record<Side, Policy> = { old: NO_POLICY, new: NO_POLICY };
  for (const [index, { side, skipped }] of found.entries()) {
    const name = side === "old" ? `The old side's ${POLICY_FILE}` : POLICY_FILE;
    const bytes = blobs[index];
    if (!bytes) throw new UserError(`${name} cannot be read: it is ${skipped ?? "missing from the clone"}.`);
    try {
      read[side] = policyOf(bytes, name);
    } catch (error) {
      throw side === "old" && error instanceof UserError ? new UserError(`${error.message} ${HOW_TO_REPAIR}`) : error;
    }
  }
  return { path: POLICY_FILE, inForce: input.old ? read.old : read.new, proposed: read.new };
}
