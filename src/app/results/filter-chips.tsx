import { X } from "lucide-react";
import type { MouseEvent, ReactNode } from "react";
import { DEFAULT_FILTERS } from "../../compare/view.ts";
import { baseName } from "../../model/location.ts";
import { activeFilters, describeFocus } from "../../report/words/filters.ts";
import type { ReviewedView } from "../../review/types.ts";
import { DEFAULT_LINK, isSet, type Link } from "../state/link.ts";
import { setLink, usePage } from "../state/store.ts";

const FILTER_KEYS = Object.keys(DEFAULT_FILTERS).filter((key) => key !== "sort") as (keyof Link)[];

export function hasFilters(link: Link): boolean {
  return FILTER_KEYS.some((key) => isSet(link, key));
}

/** One for each filter or setting that is set, and has no field in sight. */
export function FilterChips({ view }: { view: ReviewedView }): ReactNode {
  const link = usePage((page) => page.link);
  const { words } = view.comparison;
  const chips: [keyof Link, string | undefined][] = [
    ["focus", describeFocus(view)],
    ["band", activeFilters(view).find(([label]) => label === "change")?.[1]],
    ["only", describeOnly(link.only, view.comparison)],
    ["pallet", `${words.file} ${link.pallet}`],
    ["extrinsic", `${words.row} ${link.extrinsic}`],
    ["kinds", link.kinds.join(", ")],
    ["threshold", `threshold ${link.threshold}%`],
    ["method", `method ${link.method}`],
    ["pathPattern", `paths ${link.pathPattern}`],
    ["db", `database weights ${link.db}`],
    ["blockLimits", `block limits ${link.blockLimits}`],
    ["ranges", `range ${link.ranges}`],
    ["followRenames", "renames not followed"],
  ];
  return chips.map(([key, text]) => text && isSet(link, key) && <Chip key={key} setting={key} text={text} />);
}

export function Chip({ setting, text }: { setting: keyof Link; text: string }): ReactNode {
  // The chip is about to go, and would take the keyboard's place on the page with it.
  const remove = ({ currentTarget }: MouseEvent): void => {
    currentTarget.closest<HTMLElement>(".filter-state")?.focus({ preventScroll: true });
    setLink({ [setting]: DEFAULT_LINK[setting] }, true);
  };
  return (
    <button type="button" className="chip" aria-label={`Remove the filter ${text}`} onClick={remove}>
      <span>{text}</span>
      <X />
    </button>
  );
}

/** A call's key ends in its runtime's folder, which says too little. */
function describeOnly(key: string, { rows }: ReviewedView["comparison"]): string {
  const row = key ? rows.find((each) => each.key === key) : undefined;
  return row?.call ? `the call ${row.pallet}::${row.extrinsic}` : baseName(key);
}
