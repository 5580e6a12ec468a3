import type { MouseEvent, ReactNode } from "react";
import { baseName, folderOf } from "../../model/location.ts";
import type { LinkTo, Side } from "../../model/revision.ts";
import { readQuery } from "../state/link.ts";
import { openLink } from "../state/store.ts";

interface LinkProps {
  readonly className?: string;
  readonly label?: string;
  readonly children: ReactNode;
}

interface PageLinkProps extends LinkProps {
  readonly query: string;
  readonly isCurrent?: boolean;
  /** For a link within what is loaded, which must not be loaded again. */
  readonly onFollow?: () => void;
}

/** A real link, so it can be opened in a new tab, that otherwise keeps this page and its token. */
export function PageLink({ query, className, label, isCurrent, onFollow, children }: PageLinkProps): ReactNode {
  const follow = (event: MouseEvent): void => {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    if (onFollow) onFollow();
    else if (!isCurrent) openLink(readQuery(query).link);
  };
  return (
    <a
      href={location.pathname + query}
      className={className}
      aria-label={label}
      aria-current={isCurrent ? "page" : undefined}
      onClick={follow}
    >
      {children}
    </a>
  );
}

/** Plain text where there is no forge to link to. */
export function OutLink({ href, className, label, children }: LinkProps & { href: string | undefined }): ReactNode {
  if (!href) return <span className={className}>{children}</span>;
  return (
    <a href={href} className={className} aria-label={label} title={label} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

interface LineLinkProps {
  readonly side: Side;
  readonly path: string;
  readonly line: number;
  readonly linkTo: LinkTo;
  /** Leaves the folder to the tooltip. */
  readonly isShort?: boolean;
}

export function LineLink({ side, path, line, linkTo, isShort }: LineLinkProps): ReactNode {
  const folder = folderOf(path);
  return (
    <OutLink className="path dim line-link" href={linkTo(side, path, line)}>
      {!isShort && folder && `${folder}/`}
      <wbr />
      <span title={isShort ? path : undefined}>
        {baseName(path)}:{line}
      </span>
    </OutLink>
  );
}

export function Path({ path }: { path: string }): ReactNode {
  const folder = folderOf(path);
  return (
    <span className="path">
      <span className="dim">{folder && `${folder}/`}</span>
      {baseName(path)}
    </span>
  );
}
