import { namesOf } from "../../../model/number-text.ts";
import { describeTraceChange } from "./support/trace-change.ts";
import type { Wording } from "./support/wording.ts";

export const feesChanged: Wording<"fees-changed"> = {
  title: "Fees changed",
  verdict: ({ edits }) => (edits.length > 0 ? "changed code that fees depend on" : "may charge other fees"),
  seen: (finding) => describeTraceChange(namesOf(finding.settings), finding),
  advice: "Fees have no rows here, so check in that code what users will pay.",
};
