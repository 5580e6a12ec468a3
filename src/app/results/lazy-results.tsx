// The start page needs nothing of a result's view, so that loads beside it.

import { type ReactNode, useEffect, useState } from "react";
import { messageOf } from "../../model/errors.ts";
import { Notice } from "../common/notice.tsx";
import { Loading } from "../source/status-views.tsx";
import type { Loaded } from "../worker/job.ts";

let View: ((props: { loaded: Loaded }) => ReactNode) | undefined;

const loading: Promise<void> = import("./results.tsx").then(
  ({ Results }) => {
    View = Results;
  },
  (error: unknown) => {
    View = () => <Notice isError text={`The result could not be shown (${messageOf(error)}). Reload the page.`} />;
  },
);

/** Not `React.lazy`, which suspends even for a script that has arrived, and then holds its fallback for 300 ms. */
export function LazyResults({ loaded }: { loaded: Loaded }): ReactNode {
  const [isReady, setReady] = useState(View !== undefined);
  useEffect(() => void loading.then(() => setReady(true)), []);
  return isReady && View ? <View loaded={loaded} /> : <Loading progress={{ label: "Loading the page" }} />;
}
