import { GitBranch, Tag } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Offer, Offers } from "../../sources/clone-protocol.ts";
import { ServedClone } from "../../sources/served-clone.ts";
import { queryFor } from "../state/link.ts";
import { LinkList } from "./link-list.tsx";

/** The comparisons that a served clone's user most likely wants. */
export function CloneOffers(): ReactNode {
  const [offers, setOffers] = useState<Offers>({ branches: [], tags: [] });
  useEffect(() => {
    const controller = new AbortController();
    // Refs can still be typed, and comparing them reports the same failure with its cause.
    new ServedClone(controller.signal).offers().then(setOffers, () => {});
    return () => controller.abort();
  }, []);
  return (
    <>
      <LinkList title="Branches" icon={GitBranch} links={offers.branches.map(linkOf)} />
      <LinkList title="Latest tags" icon={Tag} links={offers.tags.map(linkOf)} />
    </>
  );
}

function linkOf({ detail, ...refs }: Offer): { title: string; detail: string; query: string } {
  return { title: [refs.old, refs.new].filter(Boolean).join(" → "), detail, query: queryFor(refs) };
}
