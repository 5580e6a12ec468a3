// Words for the filters that are set.

import { BANDS } from "../../compare/bands.ts";
import { groupDigits, plural } from "../../model/number-text.ts";
import type { ReviewedView, RowSet } from "../../review/types.ts";
import { causeTitle, spotlightTitle } from "./cause-titles.ts";
import { findingTitle } from "./finding.ts";
import { runtimeName } from "./names.ts";

/** What the `focus` filter picks, as plain text. Empty if it is not set. */
export function describeFocus({ focused, filters: { focus, only }, comparison }: ReviewedView): string {
  if (!focused) return focus && !only ? `${focus.replace(":", " ")}, which has no row here` : "";
  if ("why" in focused) return causeTitle(focused, comparison).replaceAll("`", "");
  if ("findings" in focused)
    return findingTitle(focused.kind) + (focused.findings[0]?.isExisting ? ", already so" : "");
  if ("extrinsics" in focused) return describeRowSet(focused);
  if ("measure" in focused) return spotlightTitle(focused);
  return `${focused.rows.length > 0 ? "drift of" : "re-measured in"} ${runtimeName(focused.runtime, comparison) || "the runtime"}`;
}

const ROW_SETS: Record<RowSet["kind"], string> = {
  moved: "charged rows that moved",
  added: "charged rows that were added",
  removed: "charged rows that were removed",
  unused: "rows in unused files",
  large: "large moves",
};

function describeRowSet({ kind, extrinsics: [first, ...others] }: RowSet): string {
  const more = others.length > 0 ? ` and ${groupDigits(others.length)} more` : "";
  return ROW_SETS[kind] + (first ? ` of ${first}${more}` : "");
}

/** The filters that are set, each as its label and its value. */
export function activeFilters(view: ReviewedView): [string, string][] {
  const { filters } = view;
  const { words } = view.comparison;
  const all: [string, string][] = [
    ["text", filters.text],
    [words.place, filters.runtime],
    [words.file, filters.pallet],
    [words.row, filters.extrinsic],
    ["focus", describeFocus(view)],
    ["kind", filters.kinds.join(", ")],
    ["change", BANDS.find(({ id }) => id === filters.band)?.label ?? ""],
    ["row", filters.only],
    ["view", filters.nearLimits ? "nearest the limits" : ""],
  ];
  return all.filter(([, value]) => value !== "");
}

/** What `view` leaves out of the rows that `whole` lists. Empty if it leaves out none. */
export function describeHidden(view: ReviewedView, whole: ReviewedView): string {
  const listed = new Set(view.rows.map(({ row }) => row.key));
  const hidden = new Set(whole.rows.map(({ row }) => row).filter(({ key }) => !listed.has(key)));
  if (hidden.size === 0) return "";
  const large = whole.review.largeMoves.filter(({ row }) => hidden.has(row)).length;
  return `the filters hide ${plural(hidden.size, "changed row")}${large > 0 ? `, ${groupDigits(large)} that moved far` : ""}`;
}
