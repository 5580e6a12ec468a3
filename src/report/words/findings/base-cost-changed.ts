import type { Wording } from "./support/wording.ts";
import { describeAmounts } from "./support/worst-cases.ts";

const PAYERS = { block: "Every block", call: "Every call", access: "Every such access to storage" };

export const baseCostChanged: Wording<"base-cost-changed"> = {
  title: "Base cost changed",
  verdict: ({ old, new: next, paidBy }) =>
    `has ${next > old ? "doubled" : "halved"}, which ${PAYERS[paidBy].toLowerCase()} pays`,
  seen: ({ old, new: next }) =>
    `has at least ${next > old ? "doubled" : "halved"}: ${describeAmounts([old, next], "time")}`,
  advice: ({ paidBy }) => `${PAYERS[paidBy]} pays it, so confirm it with a second run on the reference machine.`,
};
