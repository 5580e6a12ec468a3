// The charts' library is as large as the rest of the page, so it loads when a row is opened.

import { lazy, type ReactNode, Suspense, useDeferredValue } from "react";
import { Boundary } from "../common/boundary.tsx";

export const ArgumentCharts = lazy(() => import("./argument-charts.tsx"));
export const ComponentCharts = lazy(() => import("./component-charts.tsx"));
export const SplitChart = lazy(() => import("./split-chart.tsx"));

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
