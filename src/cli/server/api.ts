import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { UserError } from "../../model/errors.ts";
import { encodeBlob } from "../../sources/blob-stream.ts";
import { MOST_REVISIONS } from "../../sources/log.ts";
import { cloneLog } from "../git/log.ts";
import type { Repository } from "../git/repository.ts";
import { fetchRequest } from "../git/requests.ts";
import { offersOf } from "./offers.ts";

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  response
    .writeHead(status, { "Content-Type": "application/json", "Cache-Control": "no-store" })
    .end(JSON.stringify(body));
}

export async function answerApi(
  repository: Repository,
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const param = (name: string): string => url.searchParams.get(name) ?? "";
  const reply = async (body: Promise<unknown>): Promise<void> => sendJson(response, 200, await body);
  switch (`${request.method} ${url.pathname}`) {
    case "GET /api/refs":
      return reply(repository.refs());
    case "GET /api/resolve":
      return reply(repository.resolve(param("ref")));
    case "GET /api/commit":
      return reply(repository.describe(param("commit")));
    case "GET /api/offers":
      return reply(offersOf(repository));
    case "GET /api/merge-base":
      return reply(repository.mergeBase(param("a"), param("b")));
    case "GET /api/files":
      return reply(repository.listFiles({ ref: "", commit: param("commit") || null }, param("pattern")));
    case "GET /api/tags":
      return reply(cloneLog(repository).tags());
    case "GET /api/revision":
      return reply(cloneLog(repository).find(param("ref")));
    case "POST /api/revisions":
      return reply(cloneLog(repository).findAll(refsIn(await text(request))));
    case "GET /api/commits":
      return reply(
        cloneLog(repository).commits(
          { from: param("from"), to: param("to"), path: param("path") },
          Number(param("most")),
        ),
      );
    case "POST /api/blobs":
      return sendBlobs(repository, (await text(request)).split("\n").filter(Boolean), response);
    case "POST /api/fetch-request":
      if (!/^\d{1,9}$/.test(param("number"))) throw new UserError(`\`${param("number")}\` is not a request number.`);
      return reply(fetchRequest(repository, Number(param("number"))));
    default:
      return sendJson(response, 404, { error: `There is no ${request.method} ${url.pathname}.` });
  }
}

function refsIn(body: string): string[] {
  const refs = body.split("\0");
  if (refs.length > MOST_REVISIONS) throw new UserError(`A history has at most ${MOST_REVISIONS} revisions.`);
  return refs;
}

async function sendBlobs(repository: Repository, ids: readonly string[], response: ServerResponse): Promise<void> {
  response.setHeader("Content-Type", "application/octet-stream");
  await repository.readBlobs(
    ids.map((id) => ({ id })),
    (id, bytes) => response.write(Buffer.concat(encodeBlob(id, bytes))),
  );
  response.end();
}
