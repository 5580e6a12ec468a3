import { Copy, Download, Link2 } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { messageOf } from "../../model/errors.ts";
import { plural } from "../../model/number-text.ts";
import { SIDES } from "../../model/revision.ts";
import type { Output } from "../../pipeline/outputs.ts";
import { REPORT_TEMPLATE, toHtml } from "../../pipeline/saved-report.ts";
import type { ReviewedView } from "../../review/types.ts";
import { lineLinker } from "../../sources/forge/address.ts";
import { summarySubject } from "../../sources/forge/resolve.ts";
import { Dialog } from "../common/dialog.tsx";
import { Menu } from "../common/menu.tsx";
import { saveFile } from "../common/save-file.ts";
import { NO_TARGET, writeQuery } from "../state/link.ts";
import { IS_SAVED } from "../state/saved.ts";
import { usePage } from "../state/store.ts";
import type { Loaded } from "../worker/job.ts";
import { isFiltered } from "./usual-filters.ts";

const TOAST_MS = 6_000;

interface FileFormat {
  readonly name: string;
  readonly label?: string;
  readonly hint: string;
  readonly extension: string;
  readonly type: string;
  /** Absent for the saved report, which is made from the page itself. */
  readonly output?: Output;
}

const FILE_FORMATS: readonly FileFormat[] = [
  { name: "Markdown", hint: "the summary, for a comment", extension: "md", type: "text/markdown", output: "summary" },
  {
    name: "the full report",
    label: "The full report",
    hint: "Markdown, with nothing cut",
    extension: "full.md",
    type: "text/markdown",
    output: "full-summary",
  },
  { name: "CSV", hint: "the rows, with exact values", extension: "csv", type: "text/csv", output: "exact-csv" },
  { name: "JSON", hint: "rows, findings and causes", extension: "json", type: "application/json", output: "json" },
  { name: "HTML", hint: "this page, to open offline", extension: "html", type: "text/html" },
];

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
  useEffect(() => void import("../../pipeline/outputs.ts").catch(() => {}), []);

  function withWriter(use: (write: (output: Output) => string) => void): void {
    const subject = source === "example" ? { title: loaded.subject.title } : summarySubject(loaded.subject);
    import("../../pipeline/outputs.ts").then(
      ({ WRITERS }) =>
        use((output) =>
          WRITERS[output](view, { subject, linkTo: lineLinker(view.comparison, loaded.subject.repository) }),
        ),
      () => setToast({ text: "The exports could not be loaded. Reload the page." }),
    );
  }

  async function copy(text: string, done: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setToast({ text: done });
    } catch {
      setUncopied(text);
    }
  }

  function copyMarkdown(write: (output: Output) => string): void {
    const more = isFiltered(view)
      ? " that the filters leave, with their own verdict. Clear the filters for the whole change."
      : ". Export has the full report.";
    void copy(write("summary"), `Copied the summary of ${plural(view.rows.length, "row")}${more}`);
  }

  function copyLink(): void {
    const { link } = usePage.getState();
    const [old = "", next = ""] = SIDES.map((side) => view.comparison[side]?.commit ?? view.comparison[side]?.ref);
    const pr = loaded.isLocal ? "" : link.pr;
    const refs = SIDES.map((side) => {
      const { ref = "", commit } = view.comparison[side] ?? {};
      // `HEAD` means something else to whoever opens the link.
      return !commit || commit.startsWith(ref.replace(/[~^].*/, "")) || /^HEAD\b/.test(ref) ? "" : ref;
    });
    const names = !pr && refs.some(Boolean) ? refs.join("..") : "";
    const pinned = link.source ? link : { ...link, old, new: next, names, pr };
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
    saveFile(`weightdiff_${refs.join("_")}.${extension}`, type, text);
  }

  async function downloadReport(extension: string, type: string): Promise<void> {
    const { content, subject } = loaded;
    // The target is left out, since the report holds it.
    const query = writeQuery({ ...usePage.getState().link, ...NO_TARGET });
    try {
      const template = await fetch(REPORT_TEMPLATE);
      if (!template.ok) throw new Error(`status ${template.status}`);
      const report = { pair: content.pair, files: content.files, subject, view: query };
      download(extension, type, await toHtml(await template.text(), report));
    } catch (error) {
      setToast({ text: `The report's template could not be loaded (${messageOf(error)}). Try again.` });
    }
  }

  const downloadButton = ({ name, label, hint, extension, type, output }: FileFormat): ReactNode => (
    <button
      key={name}
      type="button"
      aria-label={`Download ${name}`}
      aria-description={hint}
      disabled={disabled || (loaded.isReadingRest && output !== "summary")}
      onClick={() =>
        output ? withWriter((write) => download(extension, type, write(output))) : downloadReport(extension, type)
      }
    >
      {label ?? name}
    </button>
  );

  return (
    <div className="buttons exports">
      {!IS_SAVED && (
        <button
          type="button"
          disabled={isFiles}
          title={isFiles ? "A link cannot hold your files" : undefined}
          onClick={copyLink}
        >
          <Link2 />
          Copy link
        </button>
      )}
      <button type="button" disabled={disabled} onClick={() => withWriter(copyMarkdown)}>
        <Copy />
        Copy Markdown
      </button>
      <Menu label="Export" icon={<Download />} holds="actions">
        {FILE_FORMATS.filter(({ output }) => output || !IS_SAVED).map(downloadButton)}
      </Menu>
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
