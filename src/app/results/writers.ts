// The first screen needs none of these, so they load beside it.

export { toJson } from "../../report/json.ts";
export { toSummary } from "../../report/summary.ts";
export { toExactCsv } from "../../report/tables.ts";
