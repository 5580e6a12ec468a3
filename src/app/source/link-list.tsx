import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { PageLink } from "../common/links.tsx";

interface LinkListProps {
  readonly title: string;
  readonly icon: LucideIcon;
  readonly links: readonly { readonly title: string; readonly detail?: string; readonly query: string }[];
  /** Stands beside the title. */
  readonly action?: ReactNode;
}

/** One of the start page's panels. Without links there is none. */
export function LinkList({ title, icon: Icon, links, action }: LinkListProps): ReactNode {
  if (links.length === 0) return null;
  return (
    <section className="panel">
      <h2>
        {title}
        {action}
      </h2>
      <ul className="link-list">
        {links.map((link) => (
          <li key={link.query}>
            <PageLink query={link.query}>
              <Icon />
              <span>{link.title}</span>
              {link.detail && <span className="dim">{link.detail}</span>}
            </PageLink>
          </li>
        ))}
      </ul>
    </section>
  );
}
