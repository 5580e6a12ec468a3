import { type ReactNode, useDeferredValue, useEffect } from "react";
import { Boundary } from "./common/boundary.tsx";
import { Notice } from "./common/notice.tsx";
import { LazyHistoryPage } from "./history/lazy.tsx";
import { LazyResults } from "./results/lazy-results.tsx";
import { Header } from "./source/header.tsx";
import { RequestPicker } from "./source/request-picker.tsx";
import { StartPage } from "./source/start-page.tsx";
import { Cancelled, ConfirmFetch, FailureView, Loading } from "./source/status-views.tsx";
import { type Status, usePage } from "./state/store.ts";

export function App(): ReactNode {
  const latest = usePage((page) => page.status);
  // A result is rendered in slices, behind the view of its loading; anything else shows at once.
  const deferred = useDeferredValue(latest);
  const status = latest.kind === "comparison" && deferred.kind === "loading" ? deferred : latest;
  const notices = usePage((page) => page.notices);
  const title =
    status.kind === "comparison"
      ? `${status.subject.title} · weightdiff`
      : status.kind === "history"
        ? "History · weightdiff"
        : "weightdiff";
  useEffect(() => {
    document.title = title;
  }, [title]);

  return (
    <>
      <Header hasRows={status.kind === "comparison"} />
      <main>
        {notices.map((notice) => (
          <Notice key={notice} text={notice} />
        ))}
        <Boundary key={status.kind} what="This view">
          <StatusView status={status} />
        </Boundary>
      </main>
    </>
  );
}

function StatusView({ status }: { status: Status }): ReactNode {
  switch (status.kind) {
    case "start":
      return <StartPage />;
    case "history":
      return <LazyHistoryPage />;
    case "loading":
      return <Loading progress={status.progress} />;
    case "cancelled":
      return <Cancelled />;
    case "confirm-fetch":
      return <ConfirmFetch number={status.number} />;
    case "failure":
      return <FailureView failure={status} />;
    case "requests":
      return <RequestPicker first={status} />;
    case "comparison":
      return <LazyResults loaded={status} />;
  }
}
