import { memo, type ReactNode } from "react";
import { type Comparison, hasWeights } from "../../compare/types.ts";
import { BLOCK_PRESETS } from "../../model/block-limits.ts";
import { DB_PRESETS } from "../../model/database.ts";
import type { Method } from "../../model/settings.ts";
import { describeDb, describeLimits, describeSettings } from "../../report/words/settings.ts";
import { Prose } from "../common/notice.tsx";
import { showDialog } from "../source/dialogs.ts";

export const METHOD_HINTS: Record<Method, string> = {
  asymptotic: "Every component at its maximum",
  base: "Every component at its minimum",
  "guess-worst": "Per measure, the corner of the ranges with the greatest relative increase",
  "exact-asymptotic": "As asymptotic, but missing or differing ranges are problems",
  "exact-worst": "As guess-worst, but missing or differing ranges are problems",
};

/** What the numbers assume, with the way to change it. */
export const SettingsLine = memo(function SettingsLine({ comparison }: { comparison: Comparison }): ReactNode {
  const { method, db, blockLimits } = comparison.options;
  const isRead = comparison.runtimePairs.length > 0;
  const prices = [
    db === "runtime" && isRead
      ? "each runtime's database weights"
      : describeDb(typeof db === "string" ? DB_PRESETS.rocksdb : db),
    blockLimits === "runtime" && isRead
      ? "each runtime's limits"
      : `blocks of ${describeLimits(blockLimits === "runtime" ? BLOCK_PRESETS.default : blockLimits)}`,
  ];
  const settings = describeSettings(comparison);
  const ranges = settings.filter(([label]) => label === "Ranges").map(([, value]) => value);
  return (
    <span className="dim method-hint" title={settings.map((setting) => setting.join(": ")).join("\n")}>
      <Prose text={[METHOD_HINTS[method], ...(hasWeights(comparison) ? prices : []), ...ranges].join(" · ")} />{" "}
      <button
        type="button"
        className="quiet"
        aria-label="Change the settings"
        onClick={() => showDialog({ name: "options" })}
      >
        Change
      </button>
    </span>
  );
});
