import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { messageOf, UserError } from "../../model/errors.ts";
import { CLONE_META, type CloneInfo } from "../../sources/clone-protocol.ts";
import type { Repository } from "../git/repository.ts";
import { findRemote } from "../git/requests.ts";
import { answerApi, sendJson } from "./api.ts";
import { refusalOf } from "./guard.ts";

// subweight's links lead to /compare.
const PAGE_PATHS = new Set(["/", "/index.html", "/compare"]);

/** Listens on loopback only. Rejects with Node's error if the port cannot be had. */
export async function startServer(
  siteFolder: string,
  repository: Repository | undefined,
  port: number,
): Promise<Server> {
  const sendFile = sirv(siteFolder, { etag: true });
  const page = await pageWithClone(siteFolder, repository);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(`http://localhost${request.url}`);
    const isApi = url.pathname.startsWith("/api/");
    response.setHeader("X-Content-Type-Options", "nosniff").setHeader("X-Frame-Options", "DENY");
    const refusal = refusalOf(request.headers, isApi);
    if (refusal) return sendJson(response, 403, { error: refusal });
    if (isApi && repository) return answerApi(repository, url, request, response);
    if (!PAGE_PATHS.has(url.pathname)) return sendFile(request, response);
    response.writeHead(200, { "Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-store" }).end(page);
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error: unknown) => {
      // Cutting the connection keeps half a reply from passing for a whole one.
      if (response.headersSent) response.destroy();
      else sendJson(response, error instanceof UserError ? 400 : 500, { error: messageOf(error) });
    });
  });
  return new Promise((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(server)),
  );
}

async function pageWithClone(siteFolder: string, repository: Repository | undefined): Promise<string> {
  const html = await readFile(join(siteFolder, "index.html"), "utf8");
  if (!repository) return html;
  const info: CloneInfo = {
    name: repository.name,
    hasWorktree: repository.hasWorktree,
    remote: await findRemote(repository),
  };
  return html.replace(
    "</head>",
    () => `<meta name="${CLONE_META}" content="${encodeURIComponent(JSON.stringify(info))}"></head>`,
  );
}
