import { CircleAlert, GitPullRequest, KeyRound, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { groupDigits } from "../../model/number-text.ts";
import type { Progress } from "../../pipeline/change/options.ts";
import { Prose } from "../common/notice.tsx";
import { CLONE } from "../state/clone.ts";
import { approveFetch, cancel, load } from "../state/store.ts";
import type { Failure } from "../worker/job.ts";
import { showDialog } from "./dialogs.ts";

export function Loading({ progress: { label, done, total } }: { progress: Progress }): ReactNode {
  return (
    <section className="panel status">
      <h1 aria-live="polite">{label}…</h1>
      <progress aria-label={label} {...(total ? { value: done, max: total } : {})} />
      <p className="dim">{total ? `${groupDigits(done ?? 0)} of ${groupDigits(total)} files` : "\u00a0"}</p>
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

export function FailureView({ failure: { message, canRetry, tokenOrigin } }: { failure: Failure }): ReactNode {
  return (
    <section className="panel status">
      <h1>
        <CircleAlert className="increased" />
        Nothing was compared
      </h1>
      <p role="alert">
        <Prose text={message} />
      </p>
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
  const { label = "Reviewing", done = 0, total } = progress ?? {};
  return (
    <div className="still-reading" role="status">
      <progress aria-label={label} {...(total ? { value: done, max: total } : {})} />
      <p>
        <strong>{label}…</strong> There is no verdict yet. More rows may follow, and those below have the default price
        of storage until the runtimes are read.
      </p>
      {progress && (
        <button type="button" onClick={cancel}>
          Cancel
        </button>
      )}
    </div>
  );
}
