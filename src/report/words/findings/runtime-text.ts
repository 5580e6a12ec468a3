// Words for the findings about a runtime's wiring, prices and limits.

import { baseName } from "../../../model/location.ts";
import { formatMove, formatRoughPercent, formatValue, listOf, namesOf, plural } from "../../../model/number-text.ts";
import type { RuntimeFigures } from "../../../review/findings/wiring-findings.ts";
import type { FlatRate, Usage, Wiring } from "../../../runtime/snapshot.ts";
import { describeLimits } from "../settings.ts";
import { type Wordings, worded } from "./support/wording.ts";

const NAMED = 4;

export const RUNTIME_WORDINGS: Wordings<keyof RuntimeFigures> = {
  "unused-weights": {
    title: "Unused weights",
    say({ instead, scope, places, isAudit }) {
      if (scope === "change") {
        const names = namesOf([...new Set(places.map(({ pallet }) => pallet))], NAMED);
        return `No runtime here uses ${plural(places.length, isAudit ? "file" : "rewritten file")} of fallback or database weights: ${names}`;
      }
      const used = instead.map(
        ({ file, date }) =>
          `\`${baseName(file) === baseName(places[0]?.file ?? "") || file.endsWith("/weights.rs") ? file : baseName(file)}\`${date ? ` of ${date}` : ""}`,
      );
      const opening = isAudit ? "is used by no runtime" : "was written, but no runtime uses it";
      return used.length > 0
        ? `${opening}: what is charged is in ${listOf(used, NAMED)}`
        : `${opening}; wire it in, or remove it`;
    },
  },
  "stock-weights": {
    title: "Stock weights",
    say({ wirings, isAudit }) {
      const [{ old, new: next } = {}] = wirings;
      if (old && next)
        return `falls from ${describeSource(old)} to ${describeSource(next)}, which was not measured for this runtime`;
      const names = namesOf([...new Set(wirings.map((each) => slotName(each.new)))], isAudit ? undefined : NAMED);
      return `${isAudit ? "runs" : "adds"} ${names} on weights that were not measured for it`;
    },
  },
  "weights-rewired": worded("Other weights", {
    seen({ wirings: [pair], isCompared }) {
      if (!pair?.old) return "";
      const [before, after] = [pair.old.flatRate, pair.new.flatRate];
      const unit = pair.new.slot === "Weigher" ? "every XCM instruction" : "each unit of gas";
      if (before && after) return `now charges ${unit} ${describeRate(after)}, in place of ${describeRate(before)}`;
      const wasOutside = !pair.old.file && pair.old.source !== "unknown";
      const rest = isCompared
        ? "; its rows compare the two"
        : wasOutside
          ? "; the old values lie outside the repository"
          : "";
      const slot = /^(System)?WeightInfo$/.test(pair.new.slot) ? "" : ` for \`${pair.new.slot}\``;
      return `now takes ${describeSource(pair.new)}${slot} in place of ${describeSource(pair.old)}${rest}`;
    },
  }),
  "db-weights-changed": {
    title: "Price of storage changed",
    say({ db, moves }) {
      const prices = (["read", "write"] as const).flatMap((access) =>
        db.old[access] === db.new[access]
          ? []
          : `a ${access} ${formatMove([db.old[access], db.new[access]], "picoseconds")}`,
      );
      const [near = 0, far = 0] = [moves[0] ?? 0, moves.at(-1) ?? 0].sort((a, b) => Math.abs(a) - Math.abs(b));
      const span = [...new Set([moves[0] ?? 0, moves.at(-1) ?? 0].map(formatRoughPercent))].join(" to ");
      const ends = Math.abs(near) < 1 && moves.length > 1 ? `up to ${formatRoughPercent(far)}` : span;
      return `changes what storage costs: ${listOf(prices)}${moves.length > 0 ? `; that alone moves ${plural(moves.length, "call")} by ${ends}` : ""}`;
    },
  },
  "limits-changed": {
    title: "Limits changed",
    say({ limits: { old, new: next }, severity }) {
      const moves = (["block", "extrinsic"] as const).flatMap((kind) => {
        const [before, after] = [old[kind], next[kind]].map((each) => each && describeLimits(each));
        return before && after && before !== after
          ? `${kind === "block" ? "a block" : "one extrinsic"} from ${before} to ${after}`
          : [];
      });
      return `${severity === "note" ? "raises" : "lowers"} its limits: ${moves.join("; ")}${next.pov === "assumed" ? " (the proof size is assumed from `Cargo.lock`)" : ""}`;
    },
  },
  "not-in-benchmarks": {
    title: "Missing from the benchmarks",
    say: () => "is used, but `define_benchmarks!` does not list its pallet, so no run will renew it",
  },
};

function describeRate(rate: FlatRate): string {
  if ("code" in rate) return `\`${rate.code}\``;
  return formatValue(rate.time, "picoseconds") + (rate.proof > 0n ? ` and ${formatValue(rate.proof, "bytes")}` : "");
}

function slotName({ pallet, slot }: Wiring): string {
  return /^(System)?WeightInfo$/.test(slot) ? pallet : `${pallet}::${slot}`;
}

function describeSource({ source, file, type, wrapper }: Wiring): string {
  if (source !== "file" || !file) return `\`${type.replace(/<(Runtime|Self)>$/, "")}\``;
  const name = `\`${/\/(weights|mod)\.rs$/.test(file) ? file : baseName(file)}\``;
  return wrapper ? `${name} through \`${wrapper}\`` : name;
}

/** For an open row. */
export function describeUsage({ use, reason, instead = [] }: Usage): string | undefined {
  if (use === "unknown") return reason && `Whether a runtime uses this file is not known: ${reason}.`;
  if (use === "used") return "This file is used";
  return `No runtime uses this file${instead.length > 0 ? `; what is charged is in ${namesOf(instead, NAMED)}` : ""}.`;
}
