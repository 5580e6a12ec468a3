const INTERVAL_MS = 250;

/** Calls `report` a few times a second at most. The last wish is late but never lost, since a download may then hang. */
export function throttled(report: () => void): () => void {
  let reportedAt = Number.NEGATIVE_INFINITY;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const now = (): void => {
    clearTimeout(timer);
    timer = undefined;
    reportedAt = performance.now();
    report();
  };
  return () => {
    const wait = reportedAt + INTERVAL_MS - performance.now();
    if (wait <= 0) now();
    else timer ??= setTimeout(now, wait);
  };
}
