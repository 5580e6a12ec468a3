import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = `${ROOT}dist/cli/weightdiff.cjs`;

const SUB_PATH = "/tools/review";

/** The built site on a plain file server, below a sub-path. */
export async function hostSite() {
  const sendFile = sirv(`${ROOT}dist/site`);
  const server = createServer((request, response) => {
    if (!request.url.startsWith(`${SUB_PATH}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    sendFile(request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${SUB_PATH}/`,
    stop: () => server.close().closeAllConnections(),
  };
}

export async function serveClone(args, { command = COMMAND, cwd = ROOT } = {}) {
  const child = spawn(process.execPath, [command, "serve", ...args, "--port", "0", "--no-open"], {
    cwd,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [line] = await once(child.stdout, "data");
  const exited = once(child, "exit");
  const stop = () => {
    child.kill();
    return exited;
  };
  return { url: /http:\S+/.exec(line)[0], line: String(line), stop };
}
