import { FolderOpen, Keyboard, KeyRound, type LucideIcon, Moon, SlidersHorizontal, Sun, SunMoon } from "lucide-react";
import { type MouseEvent, type ReactNode, useEffect, useLayoutEffect } from "react";
import { Dialog } from "../common/dialog.tsx";
import { PageLink } from "../common/links.tsx";
import { focusRows, ROWS_ID } from "../common/rows-focus.ts";
import { useKey } from "../common/use-key.ts";
import { modeOf } from "../state/link.ts";
import { IS_SAVED } from "../state/saved.ts";
import { setTheme, THEMES, useSettings } from "../state/settings.ts";
import { usePage } from "../state/store.ts";
import { closeDialog, showDialog, useDialog } from "./dialogs.ts";
import { FilesForm } from "./files-form.tsx";
import { KeyList } from "./key-list.tsx";
import { ModeTabs } from "./mode-tabs.tsx";
import { OptionsForm } from "./options-form.tsx";
import { SourceBar } from "./source-bar.tsx";
import { TokenForm } from "./token-form.tsx";

const THEME_ICONS: Record<(typeof THEMES)[number], LucideIcon> = { system: SunMoon, light: Sun, dark: Moon };

const TITLES = { files: "Open files", options: "Options", token: "Tokens", keys: "Keys" };

const showKeys = (): void => showDialog({ name: "keys" });

function skipToRows(event: MouseEvent): void {
  event.preventDefault();
  focusRows();
}

export function Header({ hasRows }: { hasRows: boolean }): ReactNode {
  useKey("?", showKeys);
  const mode = usePage(({ link }) => modeOf(link));
  const theme = useSettings((settings) => settings.stored.theme);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  const nextTheme = THEMES[(THEMES.indexOf(theme) + 1) % THEMES.length] ?? "system";

  return (
    <header className="top">
      {hasRows && (
        <a className="skip" href={`#${ROWS_ID}`} onClick={skipToRows}>
          Skip to the rows
        </a>
      )}
      <PageLink query="" className="brand">
        <img src="./icon.svg" alt="" width={22} height={22} />
        <span>weightdiff</span>
      </PageLink>
      {IS_SAVED ? <p className="dim saved-note">A saved report. It needs no network.</p> : <ModeTabs />}
      {!IS_SAVED && mode !== "history" && <SourceBar isAudit={mode === "audit"} />}
      <div className="tools">
        {!IS_SAVED && <Tool icon={FolderOpen} label="Open files" onClick={() => showDialog({ name: "files" })} />}
        <Tool icon={SlidersHorizontal} label="Options" onClick={() => showDialog({ name: "options" })} />
        {!IS_SAVED && <Tool icon={KeyRound} label="Tokens" onClick={() => showDialog({ name: "token" })} />}
        <Tool icon={Keyboard} label="Keys" onClick={showKeys} />
        <Tool
          icon={THEME_ICONS[theme]}
          label={`Theme: ${theme}. Switch to ${nextTheme}`}
          onClick={() => setTheme(nextTheme)}
        />
      </div>
      <Dialogs />
    </header>
  );
}

function Tool({ icon: Icon, label, onClick }: { icon: LucideIcon; label: string; onClick: () => void }): ReactNode {
  return (
    <button type="button" className="icon" aria-label={label} title={label} onClick={onClick}>
      <Icon />
    </button>
  );
}

/** Files dragged onto the page bring up the drop zones. A drop beside them must not make the browser leave. */
function offerDropZones(event: DragEvent): void {
  if (IS_SAVED || !event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  if (!document.querySelector(".files-form")) showDialog({ name: "files" });
}

function Dialogs(): ReactNode {
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ["dragover", "drop"] as const)
      addEventListener(type, offerDropZones, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  const open = useDialog((dialog) => dialog.open);
  if (!open) return null;
  return (
    <Dialog title={TITLES[open.name]} onClose={closeDialog}>
      {open.name === "files" && <FilesForm />}
      {open.name === "keys" && <KeyList />}
      {open.name === "options" && <OptionsForm />}
      {open.name === "token" && <TokenForm origin={open.origin} />}
    </Dialog>
  );
}
