import { FolderOpen, KeyRound, type LucideIcon, Moon, SlidersHorizontal, Sun, SunMoon } from "lucide-react";
import { type ReactNode, useEffect, useLayoutEffect } from "react";
import { Dialog } from "../common/dialog.tsx";
import { PageLink } from "../common/links.tsx";
import { setTheme, THEMES, useSettings } from "../state/settings.ts";
import { closeDialog, showDialog, useDialog } from "./dialogs.ts";
import { FilesForm } from "./files-form.tsx";
import { OptionsForm } from "./options-form.tsx";
import { SourceBar } from "./source-bar.tsx";
import { TokenForm } from "./token-form.tsx";

const THEME_ICONS: Record<(typeof THEMES)[number], LucideIcon> = { system: SunMoon, light: Sun, dark: Moon };

export function Header(): ReactNode {
  const theme = useSettings((settings) => settings.stored.theme);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  const nextTheme = THEMES[(THEMES.indexOf(theme) + 1) % THEMES.length] ?? "system";

  return (
    <header className="top">
      <PageLink query="" className="brand">
        <img src="./icon.svg" alt="" width={22} height={22} />
        weightdiff
      </PageLink>
      <SourceBar />
      <div className="tools">
        <Tool icon={FolderOpen} label="Open files" onClick={() => showDialog({ name: "files" })} />
        <Tool icon={SlidersHorizontal} label="Options" onClick={() => showDialog({ name: "options" })} />
        <Tool icon={KeyRound} label="Tokens" onClick={() => showDialog({ name: "token" })} />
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
  if (!event.dataTransfer?.types.includes("Files")) return;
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
    <Dialog title={{ files: "Open files", options: "Options", token: "Tokens" }[open.name]} onClose={closeDialog}>
      {open.name === "files" && <FilesForm />}
      {open.name === "options" && <OptionsForm />}
      {open.name === "token" && <TokenForm origin={open.origin} />}
    </Dialog>
  );
}
