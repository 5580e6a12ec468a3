import type { ReactNode } from "react";

interface ListingProps {
  readonly title: string;
  readonly hint?: string;
  readonly className?: string;
  readonly children: ReactNode[];
}

/** A titled list of what the table does not hold. */
export function Listing({ title, hint, className = "", children }: ListingProps): ReactNode {
  return (
    <section className={`panel listing ${className}`} aria-label={title}>
      <h2>
        {title} <span className="dim">{children.length === 0 ? "There are none." : hint}</span>
      </h2>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ul tabIndex={0}>{children}</ul>
    </section>
  );
}
