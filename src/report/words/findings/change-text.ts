// Words for the findings about changes that no row can show.

import { groupBy } from "../../../model/group-by.ts";
import { listOf, namesOf, plural } from "../../../model/number-text.ts";
import { otherSide, type Side } from "../../../model/revision.ts";
import type { Finding } from "../../../review/finding.ts";
import type { ChangeFigures } from "../../../review/findings/change-findings.ts";
import type { Edit } from "../../../review/findings/support/accounting.ts";
import type { Review } from "../../../review/types.ts";
import { placeOf } from "../causes.ts";
import type { Wordings } from "./support/wording.ts";

const NAMED = 3;

export const CHANGE_WORDINGS: Wordings<keyof ChangeFigures> = {
  unreadable: {
    title: "Cannot be read",
    say({ problems }) {
      const [first, ...others] = problems.toSorted(
        (a, b) => Number(Boolean(a.extrinsic)) - Number(Boolean(b.extrinsic)),
      );
      const names = first?.extrinsic
        ? namesOf([...new Set(problems.flatMap(({ extrinsic }) => extrinsic ?? []))], NAMED)
        : "";
      const what = names ? `has no number for ${names} any more` : "can no longer be read in full";
      return `${what}: ${first?.message} (line ${first?.line}${others.length > 0 && names ? ", and more" : ""})`;
    },
  },
  "unexplained-change": {
    title: "Change that no row shows",
    say({ edits, scope, places }, comparison) {
      const where = listOf(
        places.map(({ runtime, file }) => placeOf(runtime, comparison) || file),
        NAMED,
      );
      return (scope === "change" ? `\`${places[0]?.pallet}\` in ${where} ` : "") + describeEdits(edits);
    },
  },
  respelled: {
    title: "Rewritten, same formulas",
    say: ({ places }) =>
      `The code of ${namesOf([...new Set(places.map(({ pallet }) => pallet))], NAMED)} changed (${plural(places.length, "file")}), and every formula stayed the same`,
  },
};

function describeEdits(edits: readonly Edit[]): string {
  const namesIn = (own: readonly Edit[]): string =>
    namesOf([...new Set(own.map(({ what, name }) => (what === "macro" ? `${name}!` : name)))].filter(Boolean), NAMED) ||
    "code";
  const groups = groupBy(edits, ({ what }) =>
    what === "annotation" || what === "formula" || what === "file" ? what : "code",
  );
  const clauses = [...groups].map(([what, own]) => {
    const verb = own.every((edit) => !edit.old) ? "adds" : own.every((edit) => !edit.new) ? "removes" : "changes";
    return {
      annotation: `changes the \`#[pallet::weight]\` of ${namesIn(own)}, which sets what the call is charged`,
      formula: `changes the formula of ${namesIn(own)} where the values compared do not show it`,
      file: ["changed, and its content cannot be compared", own[0]?.name].filter(Boolean).join(": "),
      code: `${verb} ${namesIn(own)}, whose effect is in no row`,
    }[what];
  });
  return clauses.join("; ");
}

export interface SideSpot {
  readonly side: Side;
  readonly path: string;
  readonly line: number;
}

/** The first line of each edit or problem that a finding is about. */
export function spotsOf(finding: Finding): SideSpot[] {
  if (finding.kind === "unreadable")
    return finding.problems.map(({ side, file, line }) => ({ side: side === "old" ? side : "new", path: file, line }));
  if (finding.kind !== "unexplained-change")
    return finding.line && finding.places[0] ? [{ side: "new", path: finding.places[0].file, line: finding.line }] : [];
  return finding.edits.flatMap((edit) => {
    const side = edit.new ? "new" : "old";
    const [own, other] = [edit[side], edit[otherSide(side)]?.text.split("\n")];
    const differing = own?.text.split("\n").findIndex((text, index) => text.trim() !== other?.[index]?.trim()) ?? 0;
    return own ? { side, path: own.path, line: own.line + Math.max(0, differing) } : [];
  });
}

export function unexplainedFiles({ findings }: Review): string[] {
  const own = findings.find(({ kind }) => kind === "unexplained-change")?.findings ?? [];
  return own.flatMap(({ places }) => places.map(({ file }) => file));
}
