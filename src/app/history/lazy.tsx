// The first screen needs nothing of a history, so its code loads on demand.

import { lazy, type ReactNode, Suspense } from "react";
import type { Comparison, Row } from "../../compare/types.ts";
import { Boundary } from "../common/boundary.tsx";
import { IS_SAVED } from "../state/saved.ts";
import { usePage } from "../state/store.ts";

const HistoryPage = lazy(() => import("./history-page.tsx"));
const RowHistory = lazy(() => import("./row-history.tsx"));
const AcrossRuntimes = lazy(() => import("./across-runtimes.tsx"));

export function LazyHistoryPage(): ReactNode {
  return (
    <Suspense>
      <HistoryPage />
    </Suspense>
  );
}

export function RowContext(props: { row: Row; comparison: Comparison }): ReactNode {
  // Loose files have no past, and a saved report can ask no host for one. A history follows no calls.
  const hasPast = usePage(({ link }) => link.source === "" && !IS_SAVED);
  return (
    <Boundary what="The history">
      <Suspense>
        {hasPast && !props.row.call && <RowHistory {...props} />}
        <AcrossRuntimes {...props} />
      </Suspense>
    </Boundary>
  );
}
