// The first screen seldom shows code, so the diff's library loads on demand.

import { lazy, type ReactNode, Suspense } from "react";
import { Boundary } from "../common/boundary.tsx";
import type { CodeDiffProps } from "./code-diff.tsx";

const CodeDiff = lazy(() => import("./code-diff.tsx"));

export function LazyCodeDiff(props: CodeDiffProps): ReactNode {
  return (
    <Boundary what="The code">
      <Suspense>
        <CodeDiff {...props} />
      </Suspense>
    </Boundary>
  );
}
