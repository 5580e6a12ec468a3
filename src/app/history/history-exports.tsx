import { Download } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { HistoryView } from "../../history/view.ts";
import { HISTORY_WRITERS } from "../../report/formats/history.ts";
import { Menu } from "../common/menu.tsx";
import { saveFile } from "../common/save-file.ts";

const TOAST_MS = 4_000;
const DOWNLOADS = [
  ["Markdown", "markdown", "md", "text/markdown"],
  ["CSV", "csv", "csv", "text/csv"],
  ["JSON", "json", "json", "application/json"],
] as const;

export function HistoryExports({ view, disabled }: { view: HistoryView; disabled: boolean }): ReactNode {
  const [said, setSaid] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setSaid(""), TOAST_MS);
    return () => clearTimeout(timer);
  }, [said]);
  async function copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setSaid("Copied.");
    } catch {
      setSaid("The browser did not allow the page to use the clipboard. Download it instead.");
    }
  }
  return (
    <div className="exports">
      <Menu label="Export" icon={<Download />} holds="actions">
        <button type="button" onClick={() => void copy(location.href)}>
          Copy link
        </button>
        <button type="button" disabled={disabled} onClick={() => void copy(HISTORY_WRITERS.markdown(view))}>
          Copy Markdown
        </button>
        {DOWNLOADS.map(([name, format, extension, type]) => (
          <button
            key={name}
            type="button"
            disabled={disabled}
            onClick={() => saveFile(`weightdiff_history.${extension}`, type, HISTORY_WRITERS[format](view))}
          >
            Download {name}
          </button>
        ))}
      </Menu>
      <div className="toast" aria-live="polite">
        {said}
      </div>
    </div>
  );
}
