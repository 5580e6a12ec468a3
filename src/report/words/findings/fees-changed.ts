import { namesOf } from "../../../model/number-text.ts";
import { describeTraceChange } from "./support/trace-change.ts";
import type { Wording } from "./support/wording.ts";

export const feesChanged: Wording<"fees-changed"> = {
  title: "Fees changed",
  verdict: "changed how fees are worked out",
  seen: (finding) => [`changes the code behind ${namesOf(finding.settings)}`, ...describeTraceChange(finding)],
  advice: "Fees have no rows here, so check in the changed lines what users will pay.",
};
