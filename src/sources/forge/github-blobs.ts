import * as v from "valibot";
import type { BlobRequest, OnBlob } from "../source.ts";
import { encodePath, GITHUB_ORIGIN, type RepositoryAddress } from "./address.ts";
import { downloadBatches, downloadEach } from "./downloads.ts";
import { ForgeError, type ForgeHttp, failedAs, limitWait, readJson } from "./http.ts";

const BATCH_SIZE = 100;

const BatchReply = v.object({
  data: v.nullish(
    v.object({ repository: v.nullish(v.record(v.string(), v.nullish(v.object({ text: v.nullish(v.string()) })))) }),
  ),
  errors: v.nullish(v.array(v.object({ type: v.nullish(v.string()) }))),
});

export interface GitHubEndpoints {
  readonly rest: string;
  readonly graphql: string;
  readonly raw: string;
}

export function githubEndpoints(origin: string): GitHubEndpoints {
  if (origin === GITHUB_ORIGIN) {
    return {
      rest: "https://api.github.com",
      graphql: "https://api.github.com/graphql",
      raw: "https://raw.githubusercontent.com",
    };
  }
  if (/^https:\/\/[\w-]+\.ghe\.com$/.test(origin)) {
    const api = origin.replace("//", "//api.");
    return { rest: api, graphql: `${api}/graphql`, raw: `${origin}/raw` };
  }
  return { rest: `${origin}/api/v3`, graphql: `${origin}/api/graphql`, raw: `${origin}/raw` };
}

/** With a token, through GraphQL. Without, from the raw host, which does not count against the API's limit. */
export async function readGitHubBlobs(
  http: ForgeHttp,
  repository: RepositoryAddress,
  requests: readonly BlobRequest[],
  onBlob: OnBlob,
): Promise<void> {
  const { rest, graphql, raw } = githubEndpoints(repository.origin);
  const fromApi = async ({ id }: BlobRequest): Promise<Uint8Array> => {
    const { content } = await http.json(
      `${rest}/repos/${repository.path}/git/blobs/${id}`,
      v.object({ content: v.string() }),
    );
    return Uint8Array.from(atob(content.replace(/\s/g, "")), (character) => character.charCodeAt(0));
  };
  if (http.hasToken) {
    const left = await downloadBatches(
      requests,
      BATCH_SIZE,
      (batch) => readBatch(http, graphql, repository, batch),
      onBlob,
    );
    return downloadEach(left, fromApi, onBlob);
  }

  // An Enterprise server's raw pages may be closed to other origins.
  const isEnterprise = repository.origin !== GITHUB_ORIGIN;
  let rawIsOpen = true;
  const fromRaw = async (request: BlobRequest): Promise<Uint8Array> => {
    if (!rawIsOpen) return fromApi(request);
    try {
      const url = `${raw}/${repository.path}/${request.commit}/${encodePath(request.path)}`;
      return (await http.get(url, { plain: true, once: isEnterprise })).bytes;
    } catch (error) {
      if (isEnterprise && error instanceof ForgeError) rawIsOpen = false;
      else if (!failedAs(error, "missing")) throw error;
      return fromApi(request);
    }
  };
  return downloadEach(requests, fromRaw, onBlob);
}

async function readBatch(
  http: ForgeHttp,
  url: string,
  { path }: RepositoryAddress,
  batch: readonly BlobRequest[],
): Promise<(string | null | undefined)[]> {
  const [owner, name] = path.split("/");
  const fields = batch.map(({ id }, index) => `b${index}: object(oid: "${id}") { ... on Blob { text } }`);
  const query = `query($owner: String!, $name: String!) { repository(owner: $owner, name: $name) { ${fields.join(" ")} } }`;
  const reply = await http.get(url, { body: { query, variables: { owner, name } }, once: true });
  const { data, errors } = readJson(reply, BatchReply, url);
  if (errors?.some(({ type }) => type?.startsWith("RATE_LIMIT")))
    throw http.limitError(new URL(url).host, limitWait(reply));
  const objects = data?.repository;
  if (!objects) throw new ForgeError("reply", "GraphQL gave no data");
  return batch.map((_, index) => objects[`b${index}`]?.text);
}
