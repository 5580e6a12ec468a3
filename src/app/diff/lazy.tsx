// The first screen seldom shows code, so the diff's library loads on demand.

import { lazy, type ReactNode } from "react";
import { LazyPart } from "../common/boundary.tsx";
import type { CodeDiffProps } from "./code-diff.tsx";

const CodeDiff = lazy(() => import("./code-diff.tsx"));

export function LazyCodeDiff(props: CodeDiffProps): ReactNode {
  return (
    <LazyPart what="The code">
      <CodeDiff {...props} />
    </LazyPart>
  );
}
