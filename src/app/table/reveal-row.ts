// Scrolls a row that was just opened into sight.

/** Its charts have loaded by then. */
const GROWING_MS = 3_000;
const SIGNS_OF_USE = ["wheel", "pointerdown", "keydown"];

/** Scrolls until the row's end is in sight, or its start is just below the table's head. */
function reveal(row: Element, headHeight: number): void {
  const { top, bottom } = row.getBoundingClientRect();
  const distance = Math.min(bottom - innerHeight, top - headHeight);
  const behavior = matchMedia("(prefers-reduced-motion)").matches ? "instant" : "smooth";
  if (distance > 0) scrollBy({ top: distance, behavior });
}

/**
 * The page can scroll only as far as `table` is tall, and that grows after the row does. It stops once the reader does
 * anything, or the function that it returns is called.
 */
export function revealAsItGrows(row: Element, table: Element, headHeight: number): () => void {
  const observer = new ResizeObserver(() => reveal(row, headHeight));
  const listening = new AbortController();
  const stop = (): void => {
    observer.disconnect();
    listening.abort();
  };
  observer.observe(table);
  for (const type of SIGNS_OF_USE) addEventListener(type, stop, { signal: listening.signal, passive: true });
  setTimeout(stop, GROWING_MS);
  return stop;
}
