// The verdict as a list of clauses, each with what it is about, so that the page can link it there.

import type { Filters } from "../../compare/view.ts";
import type { FindingKind } from "../../review/finding.ts";
import type { VerdictState } from "../../review/verdict.ts";

export type ClauseTopic =
  /** The rows that these filters leave. */
  | { readonly rows: Partial<Pick<Filters, "focus" | "kinds" | "runtime">> }
  | { readonly findings: FindingKind | "all" }
  /** What has no row. */
  | { readonly list: "problems" | "unpriced" | "caveats" };

export interface VerdictClause {
  readonly text: string;
  /** Absent if there is nothing to show, as when no value changed. */
  readonly topic?: ClauseTopic;
}

export interface VerdictParts {
  readonly state: VerdictState;
  /** Such as `Needs a look`. An audit has none, unless it is incomplete. */
  readonly opening: string;
  readonly clauses: readonly VerdictClause[];
  /** What stands between two clauses. */
  readonly separator: string;
}
