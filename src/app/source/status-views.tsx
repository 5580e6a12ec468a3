import { CircleAlert, GitPullRequest, KeyRound, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { groupDigits } from "../../model/number-text.ts";
import type { Progress } from "../../pipeline/change/options.ts";
import { describeTraffic } from "../../sources/forge/traffic.ts";
import { Prose } from "../common/notice.tsx";
import { CLONE } from "../state/clone.ts";
import { approveFetch, cancel, load } from "../state/store.ts";
import type { Failure } from "../worker/job.ts";
import { showDialog } from "./dialogs.ts";

/** Downloads take longest, so the bar follows them while any is outstanding. */
function ProgressBar({ progress: { label, done = 0, total, traffic } }: { progress: Progress }): ReactNode {
  const isDownloading = traffic && traffic.filesDownloaded < traffic.filesNeeded;
  const [value, max] = isDownloading ? [traffic.filesDownloaded, traffic.filesNeeded] : [done, total];
  return <progress aria-label={label} {...(max ? { value, max } : {})} />;
}

function countOf({ done = 0, total, traffic }: Progress): string {
  if (traffic?.filesNeeded) return describeTraffic(traffic);
  return total ? `${groupDigits(done)} of ${groupDigits(total)} files` : "\u00a0";
}

export function Loading({ progress }: { progress: Progress }): ReactNode {
  return (
    <section className="panel status">
      <h1 aria-live="polite">{progress.label}…</h1>
      <ProgressBar progress={progress} />
      <p className="dim">{countOf(progress)}</p>
      <button type="button" onClick={cancel}>
        Cancel
      </button>
    </section>
  );
}

function RetryButton({ label }: { label: string }): ReactNode {
  return (
    <button type="button" className="primary" onClick={() => void load()}>
      <RotateCw />
      {label}
    </button>
  );
}

export function Cancelled(): ReactNode {
  return (
    <section className="panel status">
      <h1>Cancelled</h1>
      <p>Files that were already downloaded are kept.</p>
      <RetryButton label="Resume" />
    </section>
  );
}

export function ConfirmFetch({ number }: { number: number }): ReactNode {
  const fetchNow = (): void => {
    approveFetch(number);
    void load(true);
  };
  return (
    <section className="panel status">
      <h1>Fetch request #{number}?</h1>
      <p>
        This fetches its commits into <code>{CLONE?.name}</code>, under <code>refs/weightdiff/</code>. Branches and the
        working tree stay as they are.
      </p>
      <button type="button" className="primary" onClick={fetchNow}>
        <GitPullRequest />
        Fetch and compare
      </button>
    </section>
  );
}

export function FailureView({ failure: { message, canRetry, tokenOrigin, traffic } }: { failure: Failure }): ReactNode {
  return (
    <section className="panel status">
      <h1>
        <CircleAlert className="increased" />
        Nothing was compared
      </h1>
      <p role="alert">
        <Prose text={message} />
      </p>
      {traffic && (
        <p className="dim">
          {describeTraffic(traffic)}. The files are kept, and a retry{tokenOrigin && " or a token"} goes on from there.
        </p>
      )}
      <div className="buttons">
        {canRetry && <RetryButton label="Retry" />}
        {tokenOrigin && (
          <button type="button" onClick={() => showDialog({ name: "token", origin: tokenOrigin })}>
            <KeyRound />
            Set a token
          </button>
        )}
        {message.includes("path pattern") && (
          <button type="button" onClick={() => showDialog({ name: "options" })}>
            Edit the path pattern
          </button>
        )}
      </div>
    </section>
  );
}

/** In the verdict's place, above the first rows. */
export function StillReading({ progress }: { progress?: Progress }): ReactNode {
  const shown = progress ?? { label: "Reviewing" };
  return (
    <div className="still-reading" role="status">
      <ProgressBar progress={shown} />
      <p>
        <strong>{shown.label}…</strong> There is no verdict yet. More rows may follow, and those below have the default
        price of storage until the runtimes are read.
        {/* A screen reader would otherwise read out each count. */}
        {shown.traffic && (
          <span className="dim traffic" aria-live="off">
            {describeTraffic(shown.traffic)}
          </span>
        )}
      </p>
      {progress && (
        <button type="button" onClick={cancel}>
          Cancel
        </button>
      )}
    </div>
  );
}
