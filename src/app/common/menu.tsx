import { ChevronDown } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useLayoutEffect, useRef, useState } from "react";

/** In pixels, between an open menu and the window's edge. */
const MARGIN = 8;

interface MenuProps {
  /** The button's text and name. */
  readonly label: string;
  readonly icon?: ReactNode;
  /** A list of actions closes when one is chosen. A form stays open. */
  readonly holds: "actions" | "form";
  readonly onOpen?: () => void;
  readonly children: ReactNode;
}

/** A button that unfolds controls over the page. Escape, or going elsewhere, closes it. */
export function Menu({ label, icon, holds, onOpen, children }: MenuProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const menu = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLFieldSetElement>(null);

  function close(): void {
    setOpen(false);
    button.current?.focus();
  }

  useEffect(() => {
    if (!isOpen) return;
    const closeIfOutside = ({ target }: Event): void => {
      if (!menu.current?.contains(target as Node)) setOpen(false);
    };
    const listening = new AbortController();
    for (const type of ["pointerdown", "focusin"]) addEventListener(type, closeIfOutside, listening);
    return () => listening.abort();
  }, [isOpen]);

  // The panel hangs from the button's right edge, which on a phone can be too far left.
  useLayoutEffect(() => {
    if (!isOpen || !panel.current) return;
    const overhang = MARGIN - panel.current.getBoundingClientRect().left;
    if (overhang > 0) panel.current.style.translate = `${overhang}px`;
  }, [isOpen]);

  function closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== "Escape" || !isOpen) return;
    // Or the key would go on to close the open row.
    event.stopPropagation();
    close();
  }

  return (
    <div ref={menu} className="menu">
      <button
        ref={button}
        type="button"
        aria-expanded={isOpen}
        onKeyDown={closeOnEscape}
        onClick={() => {
          if (!isOpen) onOpen?.();
          setOpen(!isOpen);
        }}
      >
        {icon}
        {label}
        <ChevronDown className="dim" />
      </button>
      {isOpen && (
        <fieldset
          ref={panel}
          className={`menu-panel ${holds}`}
          aria-label={label}
          onKeyDown={closeOnEscape}
          onClick={holds === "actions" ? close : undefined}
        >
          {children}
        </fieldset>
      )}
    </div>
  );
}
