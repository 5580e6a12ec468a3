import { baseName } from "../../../model/location.ts";
import { formatValue, namesOf } from "../../../model/number-text.ts";
import type { FlatRate, Wiring } from "../../../runtime/snapshot.ts";
import type { Wording } from "./support/wording.ts";

const NAMED = 4;
/** A pallet's main weights go by one of these names, which need no mention. */
const USUAL_SLOTS = ["WeightInfo", "SystemWeightInfo"];

export const stockWeights: Wording<"stock-weights"> = {
  title: "Stock weights",
  verdict: "took stock weights",
  seen({ wirings, isAudit }) {
    const [first] = wirings;
    if (first?.old) {
      return `falls from ${describeSource(first.old)} to ${describeSource(first.new)}, which was not measured for this runtime`;
    }
    const names = namesOf([...new Set(wirings.map((pair) => slotName(pair.new)))], isAudit ? undefined : NAMED);
    return `${isAudit ? "runs" : "adds"} ${names} on weights that were not measured for it`;
  },
};

export const weightsRewired: Wording<"weights-rewired"> = {
  title: "Other weights",
  verdict: "took other weights",
  seen({ wirings: [pair], isCompared }) {
    if (!pair?.old) return "";
    const { old, new: next } = pair;
    if (old.flatRate && next.flatRate) {
      const unit = next.slot === "Weigher" ? "every XCM instruction" : "each unit of gas";
      return `now charges ${unit} ${describeRate(next.flatRate)}, in place of ${describeRate(old.flatRate)}`;
    }
    const slot = USUAL_SLOTS.includes(next.slot) ? "" : ` for \`${next.slot}\``;
    const change = `now takes ${describeSource(next)}${slot} in place of ${describeSource(old)}`;
    if (isCompared) return [change, "its rows compare the two"];
    const wasOutside = !old.file && old.source !== "unknown";
    return wasOutside ? [change, "the old values lie outside the repository"] : change;
  },
};

function describeRate(rate: FlatRate): string {
  if ("code" in rate) return `\`${rate.code}\``;
  return formatValue(rate.time, "picoseconds") + (rate.proof > 0n ? ` and ${formatValue(rate.proof, "bytes")}` : "");
}

function slotName({ pallet, slot }: Wiring): string {
  return USUAL_SLOTS.includes(slot) ? pallet : `${pallet}::${slot}`;
}

/** The file that a wiring leads to, or else its type. A file whose name says nothing goes by its whole path. */
function describeSource({ source, file, type, wrapper }: Wiring): string {
  if (source !== "file" || !file) return `\`${type.replace(/<(Runtime|Self)>$/, "")}\``;
  const name = `\`${/\/(weights|mod)\.rs$/.test(file) ? file : baseName(file)}\``;
  return wrapper ? `${name} through \`${wrapper}\`` : name;
}
