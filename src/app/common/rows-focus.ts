// Brings the table to the eye and to the keyboard, from anywhere on the page.

/** How much of the table a click brings into sight. */
const TABLE_GLIMPSE = 320;

export const ROWS_ID = "rows";

export function revealRows(): void {
  requestAnimationFrame(() => {
    const top = document.querySelector(".workspace")?.getBoundingClientRect().top ?? 0;
    const rowsTop = document.getElementById(ROWS_ID)?.getBoundingClientRect().top ?? 0;
    if (top < 0 || rowsTop + TABLE_GLIMPSE > innerHeight) scrollBy({ top: top - 8 });
  });
}

export function focusRows(): void {
  const area = document.getElementById(ROWS_ID);
  // The first row exists only while it is near the window.
  if (area && area.getBoundingClientRect().top < 0) area.scrollIntoView();
  const first = (): HTMLElement | null | undefined => area?.querySelector('[data-index="0"] .extrinsic button');
  (first() ?? area)?.focus();
  if (!first()) setTimeout(() => first()?.focus(), 100);
}
