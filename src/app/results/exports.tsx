import { Copy, Download, Link2 } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { plural } from "../../model/number-text.ts";
import { SIDES } from "../../model/revision.ts";
import type { ReviewedView } from "../../review/types.ts";
import { summarySubject } from "../../sources/forge/resolve.ts";
import { Dialog } from "../common/dialog.tsx";
import { writeQuery } from "../state/link.ts";
import { usePage } from "../state/store.ts";
import type { Loaded } from "../worker/job.ts";

type Writers = typeof import("./writers.ts");

const TOAST_MS = 6_000;

export function Exports({
  view,
  loaded,
  disabled,
}: {
  view: ReviewedView;
  loaded: Loaded;
  disabled: boolean;
}): ReactNode {
  const [toast, setToast] = useState<{ text: string }>();
  const [uncopied, setUncopied] = useState("");
  const source = usePage((page) => page.link.source);
  const isFiles = source === "files";
  useEffect(() => {
    const timer = toast && setTimeout(() => setToast(undefined), TOAST_MS);
    return () => clearTimeout(timer);
  }, [toast]);

  // Ahead of the click, so that an export works after the server or the connection has gone.
  useEffect(() => void import("./writers.ts").catch(() => {}), []);

  function withWriters(use: (writers: Writers) => void): void {
    import("./writers.ts").then(use, () => setToast({ text: "The exports could not be loaded. Reload the page." }));
  }

  async function copy(text: string, done: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setToast({ text: done });
    } catch {
      setUncopied(text);
    }
  }

  function markdown({ toSummary }: Writers, isFull = false): string {
    const subject = source === "example" ? { title: loaded.subject.title } : summarySubject(loaded.subject);
    return toSummary(view, { subject, isFull });
  }

  function copyMarkdown(writers: Writers): void {
    const text = markdown(writers);
    const cut = text === markdown(writers, true) ? "" : " It was cut to fit a comment; Full has everything.";
    void copy(text, `Copied the summary of ${plural(view.rows.length, "row")}.${cut}`);
  }

  function copyLink(): void {
    const { link } = usePage.getState();
    const [old = "", next = ""] = SIDES.map((side) => view.comparison[side]?.commit ?? view.comparison[side]?.ref);
    const pinned = link.source ? link : { ...link, old, new: next, pr: loaded.isLocal ? "" : link.pr };
    const isPinned = SIDES.every((side) => view.comparison[side]?.commit);
    const done = link.source
      ? "Copied the link."
      : isPinned
        ? "Copied a link to these two commits."
        : "Copied the link; the working tree cannot be pinned.";
    void copy(location.origin + location.pathname + writeQuery(pinned), done);
  }

  function download(extension: string, type: string, text: string): void {
    const refs = SIDES.flatMap((side) => view.comparison[side]?.ref.replace(/[^\w.]+/g, "-").slice(0, 40) ?? []);
    const href = URL.createObjectURL(new Blob([text], { type: `${type};charset=utf-8` }));
    Object.assign(document.createElement("a"), { href, download: `weightdiff_${refs.join("_")}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  const downloadButton = (
    name: string,
    extension: string,
    type: string,
    write: (writers: Writers) => string,
    label = name,
  ): ReactNode => (
    <button
      type="button"
      aria-label={`Download ${name}`}
      disabled={disabled}
      onClick={() => withWriters((writers) => download(extension, type, write(writers)))}
    >
      {name === "Markdown" && <Download />}
      {label}
    </button>
  );

  return (
    <div className="buttons exports">
      <button
        type="button"
        disabled={isFiles}
        title={isFiles ? "A link cannot hold your files" : undefined}
        onClick={copyLink}
      >
        <Link2 />
        Copy link
      </button>
      <button type="button" disabled={disabled} onClick={() => withWriters(copyMarkdown)}>
        <Copy />
        Copy Markdown
      </button>
      <div className="joined">
        {downloadButton("Markdown", "md", "text/markdown", markdown)}
        {downloadButton("the full report", "full.md", "text/markdown", (writers) => markdown(writers, true), "Full")}
        {downloadButton("CSV", "csv", "text/csv", ({ toExactCsv }) => toExactCsv(view))}
        {downloadButton("JSON", "json", "application/json", ({ toJson }) => toJson(view))}
      </div>
      <div className="toast" aria-live="polite">
        {toast?.text}
      </div>
      {uncopied && (
        <Dialog title="Copy by hand" onClose={() => setUncopied("")}>
          <div className="stack">
            <p>The browser did not allow the page to use the clipboard.</p>
            <textarea
              aria-label="Text to copy"
              readOnly
              rows={10}
              value={uncopied}
              onFocus={(event) => event.target.select()}
            />
          </div>
        </Dialog>
      )}
    </div>
  );
}
