import { measureOf } from "../../../model/formats.ts";
import { formatValue } from "../../../model/number-text.ts";
import type { Wording } from "./support/wording.ts";
import { contextClauses, describeNeed } from "./support/worst-cases.ts";

export const overBudget: Wording<"over-budget"> = {
  title: "Over budget",
  verdict: "is over budget",
  seen: (finding) => [
    `${describeNeed(finding)}, over its budget of ${formatValue(finding.limit, measureOf(finding.measure).quantity)}`,
    ...contextClauses(finding, finding.measure),
  ],
};
