import { BookMarked, History, Play } from "lucide-react";
import type { ReactNode } from "react";
import { Notice } from "../common/notice.tsx";
import { CLONE } from "../state/clone.ts";
import { DEFAULT_LINK, LINK_VERSION, queryFor } from "../state/link.ts";
import { clearRecent, useSettings } from "../state/settings.ts";
import { openLink, usePage } from "../state/store.ts";
import { CloneOffers } from "./clone-offers.tsx";
import { FilesForm } from "./files-form.tsx";
import { LinkList } from "./link-list.tsx";

const WELL_KNOWN = ["paritytech/polkadot-sdk", "polkadot-fellows/runtimes", "moonbeam-foundation/moonbeam"];

export function StartPage(): ReactNode {
  const isAudit = usePage(({ link }) => link.view === "audit");
  return <div className="start">{isAudit ? <AuditStart /> : <CompareStart />}</div>;
}

function AuditStart(): ReactNode {
  return (
    <section className="intro">
      <h1>See what is wrong with the weights today</h1>
      <p>
        An audit reads one revision. It finds calls that do not fit a block, files that no runtime uses, and more. Give
        a repository and a ref above. From GitHub or GitLab it downloads every weight file, so a token helps.
      </p>
    </section>
  );
}

function CompareStart(): ReactNode {
  const wantsFiles = usePage((page) => page.link.source === "files");
  return (
    <>
      {wantsFiles && <Notice text="Files are not kept in a link or across a reload. Choose them again below." />}
      <section className="intro">
        <h1>See what a change does to every weight</h1>
        <HowToStart />
        <button type="button" onClick={() => openLink({ ...DEFAULT_LINK, source: "example", version: LINK_VERSION })}>
          <Play />
          Try the example
        </button>
      </section>
      {CLONE ? (
        <CloneOffers />
      ) : (
        <LinkList
          title="Pick an open request"
          icon={BookMarked}
          links={WELL_KNOWN.map((repo) => ({ title: repo, query: queryFor({ repo }) }))}
        />
      )}
      <Recent />
      {(!CLONE || wantsFiles) && (
        <section className="panel wide">
          <h2>Without git</h2>
          <FilesForm />
        </section>
      )}
    </>
  );
}

function HowToStart(): ReactNode {
  if (!CLONE) {
    return (
      <p>
        Paste a pull or merge request's URL above, or a repository and two refs. Both revisions are read and evaluated
        exactly, in this browser.
      </p>
    );
  }
  return (
    <p>
      Give two refs of <code>{CLONE.name}</code> above, a range such as <code>main...topic</code>, or <code>#123</code>{" "}
      to fetch a request.
      {CLONE.hasWorktree && (
        <>
          {" "}
          <code>WORKTREE</code> stands for the files on disk.
        </>
      )}
    </p>
  );
}

function Recent(): ReactNode {
  const recent = useSettings((settings) => settings.stored.recent);
  return (
    <LinkList
      title="Recent comparisons"
      icon={History}
      links={recent.filter(({ clone }) => !clone || clone === CLONE?.name)}
      action={
        <button type="button" className="quiet" onClick={clearRecent}>
          Forget
        </button>
      }
    />
  );
}
