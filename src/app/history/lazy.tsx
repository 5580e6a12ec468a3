// The first screen needs nothing of a history, so its code loads on demand.

import { lazy, type ReactNode, Suspense } from "react";
import type { Comparison, Row } from "../../compare/types.ts";
import { LazyPart } from "../common/boundary.tsx";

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

interface RowProps {
  readonly row: Row;
  readonly comparison: Comparison;
}

export function LazyRowHistory(props: RowProps): ReactNode {
  return (
    <LazyPart what="The history">
      <RowHistory {...props} />
    </LazyPart>
  );
}

export function LazyAcrossRuntimes(props: RowProps): ReactNode {
  return (
    <LazyPart what="The other runtimes">
      <AcrossRuntimes {...props} />
    </LazyPart>
  );
}
