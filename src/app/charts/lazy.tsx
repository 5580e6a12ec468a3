// The charts' library is as large as the rest of the page, so it loads beside it.

import { lazy, memo, type ReactNode, Suspense, useDeferredValue } from "react";
import { isOneSided } from "../../compare/types.ts";
import type { View } from "../../compare/view.ts";
import { Boundary } from "../common/boundary.tsx";

const Overview = lazy(() => import("./overview.tsx"));
export const ComponentCharts = lazy(() => import("./component-charts.tsx"));
export const SplitChart = lazy(() => import("./split-chart.tsx"));

/** A failure shows when the charts are needed. */
export function preloadCharts(): void {
  import("./overview.tsx").catch(() => {});
}

/** `className` holds their place meanwhile. */
export function Charts({ className, children }: { className: string; children: ReactNode }): ReactNode {
  const placeholder = <div className={className} />;
  // They are slow to draw, so the first paint goes out without them.
  const isDue = useDeferredValue(true, false);
  return (
    <Boundary what="The charts">
      <Suspense fallback={placeholder}>{isDue ? children : placeholder}</Suspense>
    </Boundary>
  );
}

export const LazyOverview = memo(function LazyOverview({ view }: { view: View }): ReactNode {
  const { comparison } = view;
  if (isOneSided(comparison) || !comparison.rows.some((row) => row.change === "changed")) return null;
  return (
    <Charts className="overview">
      <Overview view={view} />
    </Charts>
  );
});
