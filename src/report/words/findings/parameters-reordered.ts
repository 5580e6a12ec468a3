import type { Wording } from "./support/wording.ts";

export const parametersReordered: Wording<"parameters-reordered"> = {
  title: "Parameters reordered",
  verdict: "has reordered parameters",
  seen: ({ old, new: next }) => `took \`(${old.join(", ")})\` and now takes \`(${next.join(", ")})\``,
  advice: "An unchanged caller still compiles, and pays each slope for the wrong argument: check every caller.",
};
