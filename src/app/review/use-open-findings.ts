// Whether the findings are open at the page's full width, and on which group.

import { useState } from "react";
import { isOneSided } from "../../compare/types.ts";
import type { ReviewedView } from "../../review/types.ts";
import { hasFilters } from "../results/filter-chips.tsx";
import { setLink, usePage } from "../state/store.ts";

export const FINDINGS_ID = "findings";

/** `all`, a group's id, or nothing while they are closed. */
export function useOpenFindings(whole: ReviewedView | undefined): string | undefined {
  const chosen = usePage(({ link }) => link.findings);
  // Only the link as it was opened counts. Otherwise the findings would close under someone who starts to search.
  const [asksForRows] = useState(() => {
    const { link } = usePage.getState();
    return hasFilters(link) || link.row !== "";
  });
  if (!whole || chosen === "none") return undefined;
  if (chosen) return chosen;
  const { comparison, rows, review } = whole;
  const areTheAnswer = isOneSided(comparison) || rows.length === 0;
  return areTheAnswer && review.findings.length > 0 && !asksForRows ? "all" : undefined;
}

/** Opens them, and takes the eye and the keyboard there. */
export function showFindings(id = "all"): void {
  setLink({ findings: id }, true);
  requestAnimationFrame(() => {
    const place = document.getElementById(id) ?? document.getElementById(FINDINGS_ID);
    place?.focus({ preventScroll: true });
    const top = place?.getBoundingClientRect().top ?? 0;
    if (top < 0 || top > innerHeight / 2) place?.scrollIntoView();
  });
}
