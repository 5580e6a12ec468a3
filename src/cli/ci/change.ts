// What a CI job is to review, as far as its environment says.

import { UserError } from "../../model/errors.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";

/** The old side. */
export type Start =
  | { readonly kind: "commit"; readonly commit: string }
  /** The head's merge base with the first parent of GitHub's trial merge, which is on the target branch. */
  | { readonly kind: "trial-merge"; readonly merge?: string }
  /** The head's merge base with this branch. */
  | { readonly kind: "branch"; readonly name: string }
  /** Only the forge knows the request's target. `otherwise` is for a job that has no token to ask it with. */
  | { readonly kind: "ask-forge"; readonly request: number; readonly otherwise: CiChange }
  /** There is none, so the head is audited. */
  | { readonly kind: "nothing" };

export interface CiRequest {
  readonly number: number;
  readonly title: string;
  readonly baseBranch: string;
  readonly isFork: boolean;
}

export interface CiChange {
  readonly repository: RepositoryAddress;
  readonly head: string;
  /** A branch or a tag. */
  readonly headName: string;
  readonly start: Start;
  readonly request?: CiRequest;
  /** Says what is compared, where that is not simply a request. */
  readonly notice?: string;
}

export interface CiJob {
  /** A branch can have several open requests. A push that deletes a branch has no change. */
  readonly changes: readonly CiChange[];
  /** GitLab holds the Code Quality reports of the requests into this branch against this job's. */
  readonly isBaseline?: boolean;
}

export function requiredVariable(name: string): string {
  const value = process.env[name];
  if (!value) throw new UserError(`The job's environment lacks ${name}. Give two refs, or the request's URL.`);
  return value;
}
