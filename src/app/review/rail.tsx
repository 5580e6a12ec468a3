import { type ReactNode, useState } from "react";

/** Holds the review. On a narrow screen it is above the rows, so it opens with its titles alone. */
export function Rail({ children }: { children: ReactNode }): ReactNode {
  const [isWhole, setWhole] = useState(false);
  return (
    <section className={isWhole ? "rail" : "rail abridged"} aria-label="Review">
      {children}
      <button type="button" className="rail-toggle" aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
        {isWhole ? "Show less of the review" : "Show the whole review"}
      </button>
    </section>
  );
}
