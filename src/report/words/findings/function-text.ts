// Words for the findings about what a function charges.

import type { Comparison } from "../../../compare/types.ts";
import { formatShare, groupDigits, listOf, namesOf, plural } from "../../../model/number-text.ts";
import { formatRange } from "../../../model/ranges.ts";
import type { Finding } from "../../../review/finding.ts";
import { placeOf } from "../causes.ts";
import { amounts, become, describeWorst, inRuntimes, type Wordings, worded } from "./support/wording.ts";

const NAMED_FUNCTIONS = 4;
const NAMED_PALLETS = 2;
const PAYERS = { block: "Every block", call: "Every call", access: "Every such access to storage" };

type Kind =
  | "zero"
  | "disabled"
  | "enabled"
  | "base-cost-changed"
  | "no-proof-charged"
  | "parameters-reordered"
  | "not-benchmarked"
  | "component-lost"
  | "component-unused"
  | "range-changed";

export const FUNCTION_WORDINGS: Wordings<Kind> = {
  zero: worded("Costs nothing", {
    seen(it) {
      const [main] = Object.keys(it.new?.values ?? {});
      const part = Object.values(it.new?.values ?? {}).some(Boolean) ? ` in ${main}` : "";
      return `${it.isExisting ? "is" : become(it, "is added as")} zero${part}`;
    },
    advice: "Work that is free can be repeated without limit: measure it, or check that nothing can call it.",
  }),
  disabled: worded("Disabled", {
    seen: (it) =>
      it.inNewRuntime
        ? `is new, and has ${plural(it.inNewRuntime, "function")} marked as unsupported`
        : `${become(it, "is added")} marked as unsupported, so it cannot be called`,
    advice: "A benchmark that is not set up writes this marker too: check that the chain is meant to refuse it.",
  }),
  enabled: worded("Enabled", {
    seen: (it) => `was marked as unsupported, and now costs ${describeWorst(it.new)}`,
    advice: "It can be called from now on: check that this is meant.",
  }),
  "base-cost-changed": worded("Base cost changed", {
    seen: (it) => `has at least ${it.new > it.old ? "doubled" : "halved"}: ${amounts([it.old, it.new], "time")}`,
    advice: ({ paidBy }) => `${PAYERS[paidBy]} pays it, so confirm it with a second run on the reference machine.`,
  }),
  "no-proof-charged": worded("No proof charged", {
    seen: ({ item, bytes }) =>
      `charges no proof, though its comments say that reading \`${item}\` adds up to ${groupDigits(bytes)} bytes`,
    advice:
      "A parachain's block can then outgrow its proof limit: regenerate it with a template that writes proof sizes.",
  }),
  "parameters-reordered": worded("Parameters reordered", {
    seen: (it) => `took \`(${it.old.join(", ")})\` and now takes \`(${it.new.join(", ")})\``,
    advice: "An unchanged caller still compiles, and pays each slope for the wrong argument: check every caller.",
  }),
  "not-benchmarked": worded("Not benchmarked", {
    seen: (it, comparison) =>
      `was ${it.isAdded ? "added" : "edited"} under an unchanged header${twinsOf([it], comparison)}`,
    seenTogether(members, comparison) {
      const clauses = [true, false].flatMap((isAdded) => {
        const names = [...new Set(members.flatMap((it) => (it.isAdded === isAdded && it.row?.extrinsic) || []))];
        return names.length > 0 ? `${namesOf(names, NAMED_FUNCTIONS)} ${isAdded ? "added" : "edited"}` : [];
      });
      const pallets = new Set(members.flatMap(({ row }) => row?.pallet ?? []));
      const subject = namesOf([...pallets], NAMED_PALLETS) + inRuntimes(members, comparison);
      return `${subject} had ${clauses.join(", and ")} under an unchanged header${twinsOf(members, comparison)}`;
    },
    advice: "Nothing shows that this runtime was measured for these numbers: regenerate the file before a release.",
  }),
  "component-lost": worded("Component lost", {
    seen: ({ component, measure, term, size }) =>
      `no longer depends on \`${component}\`, which added up to ${amounts([term], measure)}, ${formatShare(size)} of its worst case`,
    advice: ({ hasHeld }) =>
      hasHeld
        ? "Base and slope traded places in the fit and the worst case held, so only an input beyond the range pays too little."
        : "If the work still grows with it, large inputs pay too little: check that the benchmark still varies it.",
  }),
  "component-unused": worded("Component unused", {
    seen: ({ components }) =>
      `was benchmarked over ${listOf(components.map(({ name, range }) => `\`${name}\` in ${formatRange(range)}`))}, and costs the same throughout`,
    advice: "If the work does grow, the benchmark misses its worst case: check its setup.",
  }),
  "range-changed": worded("Range changed", {
    seen(it) {
      const moves = it.moves.map(({ name, ranges }) => `\`${name}\` from ${ranges.map(formatRange).join(" to ")}`);
      return `has a worst case of ${describeWorst(it.old, it.new)} on each side's own range, having moved ${listOf(moves)}`;
    },
    advice: "A weight holds only where it was measured: check that the range covers what the runtime allows.",
  }),
};

function twinsOf(members: readonly Finding<"not-benchmarked">[], comparison: Comparison): string {
  const { row, twinRuntimes = [], twinFunction } = members.find((it) => it.twinRuntimes[0] ?? it.twinFunction) ?? {};
  const name = members.length > 1 ? `\`${row?.extrinsic}\`` : "it";
  const places = twinRuntimes.map((runtime) => placeOf(runtime, comparison) || "another runtime");
  const whose = members.length > 1 ? ` in ${placeOf(row?.runtime ?? "", comparison)}` : "";
  if (places.length > 0) return `, and ${name}${whose} has the same numbers as in ${listOf(places, 2)}`;
  return twinFunction ? `, and ${name} has the same numbers as \`${twinFunction}\`` : "";
}
