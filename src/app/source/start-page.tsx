import { BookMarked, History, Play } from "lucide-react";
import type { ReactNode } from "react";
import { PageLink } from "../common/links.tsx";
import { Notice } from "../common/notice.tsx";
import { CLONE } from "../state/clone.ts";
import { DEFAULT_LINK, LINK_VERSION, queryFor } from "../state/link.ts";
import { clearRecent, useSettings } from "../state/settings.ts";
import { openLink, usePage } from "../state/store.ts";
import { CloneOffers } from "./clone-offers.tsx";
import { FilesForm } from "./files-form.tsx";

const WELL_KNOWN = ["paritytech/polkadot-sdk", "polkadot-fellows/runtimes", "moonbeam-foundation/moonbeam"];

export function StartPage(): ReactNode {
  const wantsFiles = usePage((page) => page.link.source === "files");
  const recent = useSettings((settings) => settings.stored.recent).filter(
    ({ clone }) => !clone || clone === CLONE?.name,
  );
  return (
    <div className="start">
      {wantsFiles && <Notice text="Files are not kept in a link or across a reload. Choose them again below." />}
      <section className="intro">
        <h1>See what a change does to every weight</h1>
        {CLONE ? (
          <p>
            Give two refs of <code>{CLONE.name}</code> above, a range such as <code>main...topic</code>, or{" "}
            <code>#123</code> to fetch a request.
            {CLONE.hasWorktree && (
              <>
                {" "}
                <code>WORKTREE</code> stands for the files on disk.
              </>
            )}
          </p>
        ) : (
          <p>
            Paste a pull or merge request's URL above, or a repository and two refs. Both revisions are read and
            evaluated exactly, in this browser.
          </p>
        )}
        <button type="button" onClick={() => openLink({ ...DEFAULT_LINK, source: "example", version: LINK_VERSION })}>
          <Play />
          Try the example
        </button>
        {CLONE && (
          <p>
            <PageLink query={queryFor({ view: "history" })}>History of every weight</PageLink> over its releases.
          </p>
        )}
      </section>
      {CLONE && <CloneOffers name={CLONE.name} />}
      <section className={recent.length > 0 ? "panel" : "panel wide"}>
        <h2>Pick an open request</h2>
        <ul className="link-list">
          {WELL_KNOWN.map((repo) => (
            <li key={repo}>
              <PageLink query={queryFor({ repo })}>
                <BookMarked />
                <span>{repo}</span>
              </PageLink>
            </li>
          ))}
        </ul>
      </section>
      {recent.length > 0 && (
        <section className="panel">
          <h2>
            Recent comparisons
            <button type="button" className="quiet" onClick={clearRecent}>
              Forget
            </button>
          </h2>
          <ul className="link-list">
            {recent.map(({ title, detail, query }) => (
              <li key={query}>
                <PageLink query={query}>
                  <History />
                  <span>{title}</span>
                  <span className="dim">{detail}</span>
                </PageLink>
              </li>
            ))}
          </ul>
        </section>
      )}
      <section className="panel wide">
        <h2>Without git</h2>
        <FilesForm />
      </section>
    </div>
  );
}
