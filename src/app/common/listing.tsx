import type { ReactNode } from "react";
import { CloseButton } from "./close-button.tsx";

interface ListingProps {
  readonly title: string;
  readonly hint?: string;
  readonly className?: string;
  readonly onClose?: () => void;
  readonly children: ReactNode[];
}

/** A titled list of what the table does not hold. */
export function Listing({ title, hint, className = "", onClose, children }: ListingProps): ReactNode {
  return (
    <section className={`panel listing ${className}`} aria-label={title}>
      <h2>
        {title} <span className="dim">{children.length === 0 ? "There are none." : hint}</span>
      </h2>
      {onClose && <CloseButton label={`Close: ${title}`} onClick={onClose} />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ul tabIndex={0}>{children}</ul>
    </section>
  );
}
