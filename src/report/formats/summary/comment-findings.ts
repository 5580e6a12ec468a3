// The comment's findings: a short line each in sight, and the whole of each in a fold.

import type { Comparison } from "../../../compare/types.ts";
import { groupBy } from "../../../model/group-by.ts";
import type { LinkTo } from "../../../model/revision.ts";
import type { Finding } from "../../../review/finding.ts";
import { linesOf, membersOf } from "../../../review/finding.ts";
import { describeFinding, describeSeen, describeShortly, findingTitle } from "../../words/finding.ts";
import { runtimeName } from "../../words/names.ts";
import { clipped, shortName } from "../../words/shorten.ts";
import { code, prose } from "../markdown.ts";
import { spotLink } from "./summary-lines.ts";

const FOLDED_WORDS = 150;
const NAMES_A_LINE = 20;

export function shortFinding(finding: Finding, comparison: Comparison, linkTo: LinkTo | undefined): string {
  return prose(describeShortly(finding, comparison)) + whereLink(finding, linkTo);
}

/** A link is worth its words for an error, and for what has no row to be found by. */
function whereLink(finding: Finding, linkTo: LinkTo | undefined): string {
  const own = finding.severity === "error" ? membersOf(finding)[0]?.row?.new : undefined;
  const spot = own ? ({ side: "new", path: own.path, line: own.function.line } as const) : linesOf(finding)[0];
  return spot && linkTo?.(spot.side, spot.path, spot.line) ? ` (${spotLink(spot, linkTo)})` : "";
}

/** Notes come by the dozen, so they go without their advice. */
export function wholeFinding(finding: Finding, comparison: Comparison): string {
  const describe = finding.severity === "note" ? describeSeen : describeFinding;
  const text = prose(clipped(describe(finding, comparison), FOLDED_WORDS));
  return `**${findingTitle(finding.kind)}** (${finding.severity}): ${text}`;
}

/** For more errors than there is room to describe. Each line says how many it names. */
export function namedFindings(findings: readonly Finding[], comparison: Comparison): { text: string; count: number }[] {
  const nameOf = (finding: Finding): string => {
    const { row, places } = membersOf(finding)[0] ?? finding;
    return code(shortName(row ? `${row.pallet}::${row.extrinsic}` : (places[0]?.pallet ?? ""), 120));
  };
  const headOf = ({ kind, runtime }: Finding): string => {
    const place = shortName(runtimeName(runtime, comparison));
    return `**${findingTitle(kind)}**${place && ` in ${code(place)}`}`;
  };
  return [...groupBy(findings, headOf)].flatMap(([head, own]) =>
    [...groupBy(own.entries(), ([index]) => Math.floor(index / NAMES_A_LINE)).values()].map((some) => ({
      text: `${head}: ${some.map(([, finding]) => nameOf(finding)).join(", ")}`,
      count: some.length,
    })),
  );
}
