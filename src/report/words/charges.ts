// Words for what a call is charged, as an open row gives it.

import type { CallSides, Row } from "../../compare/types.ts";
import type { Call, Charge, DispatchClass, FunctionUse, Pays } from "../../model/call.ts";
import { SIDES } from "../../model/revision.ts";
import { describeValue } from "./rows.ts";

/** One fact of a call. Where its sides differ, it has both, as in `normal class → operational class`. */
export interface CallFact {
  readonly text: string;
  readonly hasChanged: boolean;
}

const CLASSES: Record<DispatchClass, string> = {
  normal: "normal class",
  operational: "operational class",
  mandatory: "mandatory class",
  varies: "its arguments decide the class",
};

const PLUS: Record<NonNullable<Charge["plus"]>["what"], string> = {
  "inner-call": "plus the inner call",
  "given-weight": "plus the weight that the sender gives",
};

export const USE_SENTENCES: Record<FunctionUse, string> = {
  refund: "A call's body names it, as a refund does.",
  metered: "A hook that stops when its weight runs out names it.",
  other: "A hook or other code of the pallet names it.",
};

function describePays(pays: Pays): string {
  if (pays === "varies") return "its arguments decide whether it pays";
  return pays ? "pays a fee" : "pays no fee";
}

function factOf(values: readonly (string | undefined)[], lacking: string): CallFact[] {
  const distinct = [...new Set(values)];
  if (!distinct.some(Boolean)) return [];
  return [{ text: distinct.map((value) => value ?? lacking).join(" → "), hasChanged: distinct.length > 1 }];
}

/** What is charged on top, its class, and whether it pays. */
export function dispatchFacts(sides: CallSides): CallFact[] {
  const calls = SIDES.flatMap((side) => sides[side] ?? []);
  const charges = calls.flatMap(({ charge }) => charge ?? []);
  const ofCalls = (describe: (call: Call) => string | undefined): CallFact[] =>
    factOf(calls.map(describe), "not known");
  return [
    ...factOf(
      charges.map(({ plus }) => plus && PLUS[plus.what]),
      "nothing on top",
    ),
    ...ofCalls((call) => call.class && CLASSES[call.class]),
    ...ofCalls(({ pays }) => (pays === undefined ? undefined : describePays(pays))),
  ];
}

/** Such as `110 µs → 410 µs, proof 4 KiB`. */
export function describeCharge(row: Row): string {
  const [time, proof] = ["time", "proof"].map((measure) =>
    [...new Set(SIDES.flatMap((side) => describeValue(row, side, measure) ?? []))].join(" → "),
  );
  return `${time}, proof ${proof}`;
}
