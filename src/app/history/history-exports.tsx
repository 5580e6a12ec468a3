import { type ReactNode, useState } from "react";
import type { HistoryView } from "../../history/view.ts";
import { HISTORY_WRITERS } from "../../report/formats/history.ts";
import { saveFile } from "../common/save-file.ts";

const DOWNLOADS = [
  ["Markdown", "markdown", "md", "text/markdown"],
  ["CSV", "csv", "csv", "text/csv"],
  ["JSON", "json", "json", "application/json"],
] as const;

export function HistoryExports({ view, disabled }: { view: HistoryView; disabled: boolean }): ReactNode {
  const [said, setSaid] = useState("");
  async function copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setSaid("Copied.");
    } catch {
      setSaid("The browser did not allow the page to use the clipboard. Download it instead.");
    }
  }
  return (
    <div className="buttons">
      <span className="dim" aria-live="polite">
        {said}
      </span>
      <button type="button" onClick={() => void copy(location.href)}>
        Copy link
      </button>
      <button type="button" disabled={disabled} onClick={() => void copy(HISTORY_WRITERS.markdown(view))}>
        Copy Markdown
      </button>
      <div className="joined">
        {DOWNLOADS.map(([name, format, extension, type]) => (
          <button
            key={name}
            type="button"
            aria-label={`Download ${name}`}
            disabled={disabled}
            onClick={() => saveFile(`weightdiff_history.${extension}`, type, HISTORY_WRITERS[format](view))}
          >
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}
