import { GitPullRequest } from "lucide-react";
import { type ReactNode, useState } from "react";
import { messageOf } from "../../model/errors.ts";
import { repositoryName, requestUrl } from "../../sources/forge/address.ts";
import type { RequestPage } from "../../sources/forge/forge.ts";
import { TextField } from "../common/field.tsx";
import { PageLink } from "../common/links.tsx";
import { Notice } from "../common/notice.tsx";
import { NO_TARGET, writeQuery } from "../state/link.ts";
import { allTokens } from "../state/settings.ts";
import { usePage } from "../state/store.ts";
import { worker } from "../worker/client.ts";
import type { RequestList } from "../worker/job.ts";

export function RequestPicker({ first }: { first: RequestList }): ReactNode {
  const { repository } = first;
  const link = usePage((page) => page.link);
  const [pages, setPages] = useState<readonly RequestPage[]>([first]);
  const [search, setSearch] = useState("");
  const [more, setMore] = useState<{ isLoading?: boolean; error?: string }>({});

  async function loadMore(): Promise<void> {
    setMore({ isLoading: true });
    try {
      setPages([...pages, await worker.ask((api) => api.openRequests(repository, pages.length + 1, allTokens()))]);
      setMore({});
    } catch (error) {
      setMore({ error: messageOf(error) });
    }
  }

  // A request that was updated between two pages comes twice.
  const requests = [
    ...new Map(pages.flatMap((page) => page.requests).map((request) => [request.number, request])).values(),
  ];
  const shown = requests.filter(({ number, title, author }) =>
    `#${number} ${title} ${author}`.toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <section className="panel picker">
      <div className="picker-head">
        <h1>Open requests of {repositoryName(repository)}</h1>
        {requests.length > 0 && <TextField label="Find" placeholder="weights" value={search} onChange={setSearch} />}
      </div>
      <ul className="link-list">
        {shown.map(({ number, title, author, state, baseBranch }) => (
          <li key={number}>
            <PageLink query={writeQuery({ ...link, ...NO_TARGET, pr: requestUrl(repository, number) })}>
              <GitPullRequest />
              <span>{title}</span>
              <span className="dim">
                #{number} · {author} · into {baseBranch}
                {state === "draft" && " · draft"}
              </span>
            </PageLink>
          </li>
        ))}
      </ul>
      {shown.length === 0 && (
        <p className="dim">
          {requests.length > 0 ? "None of those loaded matches." : "There are none."} You can also give two refs above.
        </p>
      )}
      {more.error && <Notice isError text={more.error} />}
      {pages.at(-1)?.hasMore && (
        <button type="button" disabled={more.isLoading} onClick={() => void loadMore()}>
          Load more
        </button>
      )}
    </section>
  );
}
