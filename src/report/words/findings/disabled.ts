import { plural } from "../../../model/number-text.ts";
import type { Wording } from "./support/wording.ts";
import { becomes, describeWorst } from "./support/worst-cases.ts";

export const disabled: Wording<"disabled"> = {
  title: "Disabled",
  verdict: "is marked as unsupported",
  seen: (finding) =>
    finding.inNewRuntime
      ? `is new, and has ${plural(finding.inNewRuntime, "function")} marked as unsupported`
      : `${becomes(finding, "is added")} marked as unsupported, so it cannot be called`,
  advice: "A benchmark that is not set up writes this marker too: check that the chain is meant to refuse it.",
};

export const enabled: Wording<"enabled"> = {
  title: "Enabled",
  verdict: "can now be called",
  seen: (finding) => `was marked as unsupported, and now costs ${describeWorst(finding.new)}`,
  advice: "It can be called from now on: check that this is meant.",
};
