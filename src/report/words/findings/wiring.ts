import { baseName } from "../../../model/location.ts";
import { formatValue, namesOf, plural } from "../../../model/number-text.ts";
import { leavesStock } from "../../../review/findings/wiring.ts";
import type { FlatRate, Wiring } from "../../../runtime/snapshot.ts";
import { inRuntimes } from "./support/subjects.ts";
import { describeUpgrades } from "./support/trace-change.ts";
import type { Wording } from "./support/wording.ts";

const NAMED = 4;
/** A pallet's main weights go by one of these names, which need no mention. */
const USUAL_SLOTS = ["WeightInfo", "SystemWeightInfo"];

export const stockWeights: Wording<"stock-weights"> = {
  title: "Stock weights",
  verdict({ upgrades, wirings }) {
    if (!upgrades) return "fell back to default weights";
    const pallets = new Set(wirings.map((pair) => pair.new.pallet));
    return { clause: `an upgrade may change the default weights of ${plural(pallets.size, "pallet")}` };
  },
  seen(finding, comparison) {
    const { wirings, isAudit, upgrades } = finding;
    if (upgrades) {
      const pallets = [...new Set(wirings.map((pair) => pair.new.pallet))];
      const where = inRuntimes(finding.places, comparison);
      return [
        `An upgrade may change the default weights of ${plural(pallets.length, "pallet")}${where}`,
        `the numbers lie outside the repository, in ${describeUpgrades(upgrades)}`,
        `it bears on ${namesOf(pallets)}`,
      ];
    }
    const [first] = wirings;
    if (first?.old) {
      return `falls from ${describeSource(first.old)} to ${describeSource(first.new)}, which was not measured for this runtime`;
    }
    const names = namesOf(
      [...new Set(wirings.map((pair) => slotName(pair.new)))],
      isAudit ? undefined : NAMED,
      "pallet",
    );
    return `${isAudit ? "runs" : "adds"} ${names} on weights that were not measured for it`;
  },
  advice: ({ upgrades }) =>
    upgrades ? "Compare those crates' weights between the two versions, or benchmark the pallets here." : "",
};

export const weightsRewired: Wording<"weights-rewired"> = {
  title: "Other weights",
  verdict: (finding) =>
    leavesStock(finding) ? "has moved from default weights to measured ones" : "is now priced by different code",
  seen({ wirings: [pair], isCompared }) {
    if (!pair?.old) return "";
    const { old, new: next } = pair;
    if (old.flatRate && next.flatRate) {
      const unit = next.slot === "Weigher" ? "every XCM instruction" : "each unit of gas";
      return `now charges ${unit} ${describeRate(next.flatRate)}, in place of ${describeRate(old.flatRate)}`;
    }
    const slot = USUAL_SLOTS.includes(next.slot) ? "" : ` for \`${next.slot}\``;
    const change = `now takes ${describeSource(next, old)}${slot} in place of ${describeSource(old, next)}`;
    if (isCompared) return [change, "its rows compare the two"];
    const wasOutside = !old.file && !old.weights && old.source !== "unknown";
    return [change, wasOutside ? "the old values lie outside the repository" : "no row compares the two"];
  },
};

function describeRate(rate: FlatRate): string {
  if ("code" in rate) return `\`${rate.code}\``;
  return formatValue(rate.time, "picoseconds") + (rate.proof > 0n ? ` and ${formatValue(rate.proof, "bytes")}` : "");
}

function slotName({ pallet, slot }: Wiring): string {
  return USUAL_SLOTS.includes(slot) ? pallet : `${pallet}::${slot}`;
}

/**
 * The file that a wiring leads to, or else its type, with as much as tells it from the `other`. A file whose name says
 * nothing goes by its whole path.
 */
function describeSource({ source, file, type, wrapper, weights, stockCrate }: Wiring, other?: Wiring): string {
  if (source !== "file" || !file) {
    const home = type === other?.type ? (stockCrate?.name ?? weights?.file ?? file) : undefined;
    return `\`${type.replace(/<(Runtime|Self)>$/, "")}\`${home ? ` of \`${home}\`` : ""}`;
  }
  if (weights && file === other?.weights?.file) return `\`${weights.owner}\``;
  const name = `\`${/\/(weights|mod)\.rs$/.test(file) ? file : baseName(file)}\``;
  return wrapper ? `${name} through \`${wrapper}\`` : name;
}
