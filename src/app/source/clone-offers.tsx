import { GitBranch, Tag } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Offer } from "../../sources/clone-protocol.ts";
import { ServedClone } from "../../sources/served-clone.ts";
import { PageLink } from "../common/links.tsx";
import { queryFor } from "../state/link.ts";

/** The comparisons that a served clone's user most likely wants. */
export function CloneOffers({ name }: { name: string }): ReactNode {
  const [offers, setOffers] = useState<readonly Offer[]>([]);
  useEffect(() => {
    const controller = new AbortController();
    // Refs can still be typed, and comparing them reports the same failure with its cause.
    new ServedClone(controller.signal).offers().then(setOffers, () => {});
    return () => controller.abort();
  }, []);
  if (offers.length === 0) return null;
  return (
    <section className="panel wide">
      <h2>In {name}</h2>
      <ul className="link-list">
        {offers.map(({ kind, ...refs }) => (
          <li key={kind}>
            <PageLink query={queryFor(refs)}>
              {kind === "tags" ? <Tag /> : <GitBranch />}
              <span>{[refs.old, refs.new].filter(Boolean).join(" → ")}</span>
              <span className="dim">{kind === "tags" ? "the last two tags" : "the current branch"}</span>
            </PageLink>
          </li>
        ))}
      </ul>
    </section>
  );
}
