import { readFile } from "node:fs/promises";
import { messageOf, UserError } from "../model/errors.ts";
import { type PolicyChoice, policiesOfFile } from "../pipeline/policy.ts";
import type { CompareFlags } from "./compare-options.ts";

/** What `--config` and `--no-config` ask for. */
export async function policyChoice({ config, pathPattern }: CompareFlags): Promise<PolicyChoice> {
  if (config === undefined) return { pathPattern };
  if (config === false) return { pathPattern, policies: null };
  const bytes = await readFile(config).catch((error: unknown) => {
    throw new UserError(`Cannot read ${config}: ${messageOf(error)}`);
  });
  return { pathPattern, policies: policiesOfFile(config, bytes) };
}
