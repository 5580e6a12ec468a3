import { listOf } from "../../../model/number-text.ts";
import type { Wording } from "./support/wording.ts";
import { contextClauses, worstValue } from "./support/worst-cases.ts";

export const manyStorageOps: Wording<"many-storage-ops"> = {
  title: "Many reads or writes",
  seen: (finding) => [
    `makes up to ${listOf(finding.measures.map((measure) => worstValue(finding.new, measure)))}`,
    ...contextClauses(finding, ...finding.measures),
  ],
};
