import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { type Command, InvalidArgumentError } from "commander";
import { messageOf, UserError } from "../model/errors.ts";
import { DEFAULT_PATH_PATTERN } from "../model/formats.ts";
import { Repository } from "./git/repository.ts";
import { SITE_FOLDER } from "./installation.ts";

// A steady port keeps the browser's cache, settings and links working between runs.
const USUAL_PORT = 4780;

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("open the dashboard, on a local clone if one is given")
    .argument("[repo]", "a clone or a folder in one (default: the current clone, if it has weight files)")
    .option("--port <n>", `port on 127.0.0.1; 0 takes any (default: ${USUAL_PORT} if free)`, parsePort)
    .option("--no-open", "do not open a browser")
    .action(serve);
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("Give a number from 0 to 65535.");
  return Number(text);
}

async function serve(path: string | undefined, options: { port?: number; open: boolean }): Promise<void> {
  const repository = path === undefined ? await currentClone() : await Repository.open(path);
  const server = await listen(repository, options.port);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  console.log(`weightdiff is serving ${repository?.folder ?? "no clone"} at ${url}`);
  if (!options.open) return;
  const { default: open } = await import("open");
  const advise = (): void => console.error("No browser could be opened. Open the address above.");
  await open(url).then((browser) => browser.on("error", advise), advise);
}

async function listen(repository: Repository | undefined, port: number | undefined): Promise<Server> {
  const { startServer } = await import("./server/server.ts");
  try {
    return await startServer(SITE_FOLDER, repository, port ?? USUAL_PORT);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (syscall !== "listen") throw error;
    if (port === undefined) return listen(repository, 0);
    throw new UserError(
      `Cannot listen on port ${port}: ${code === "EADDRINUSE" ? "it is in use" : messageOf(error)}. Choose another with --port.`,
    );
  }
}

async function currentClone(): Promise<Repository | undefined> {
  try {
    const repository = await Repository.open(".");
    const files = await repository.listFiles(await repository.resolve("HEAD"), DEFAULT_PATH_PATTERN);
    return files.some(({ isOther }) => !isOther) ? repository : undefined;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
