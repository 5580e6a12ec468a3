import type { Finding } from "../../../review/finding.ts";
import { describeClass } from "../calls.ts";
import type { Wording } from "./support/wording.ts";

export const dispatchChanged: Wording<"dispatch-changed"> = {
  title: "Other class or fee",
  verdict: (finding) => feeChange(finding)?.predicate ?? "has a new dispatch class",
  seen(finding) {
    const [before, after] = [finding.old.class, finding.new.class];
    const ofClass =
      before && after && before !== after && `goes from ${describeClass(before)} to ${describeClass(after)}`;
    return [feeChange(finding)?.clause, ofClass].filter((clause) => typeof clause === "string");
  },
  advice: ({ severity }) =>
    severity === "note"
      ? ""
      : "Check that only a trusted origin can send it, or that something else keeps it from filling blocks.",
};

function feeChange({ old, new: next }: Finding<"dispatch-changed">): { clause: string; predicate: string } | undefined {
  if (old.pays === next.pays) return undefined;
  if (next.pays === "varies")
    return old.pays
      ? { clause: "is now free for some arguments", predicate: "is now sometimes free" }
      : { clause: "now pays a fee for some arguments", predicate: "is no longer always free" };
  return next.pays
    ? { clause: "now pays a fee", predicate: "is no longer free" }
    : { clause: "no longer pays a fee", predicate: "is now free" };
}
