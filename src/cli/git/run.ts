import { spawn } from "node:child_process";
import { UserError } from "../../model/errors.ts";

export interface GitResult {
  readonly ok: boolean;
  readonly stdout: Buffer;
  readonly stderr: string;
}

export interface GitOptions {
  readonly input?: string;
  /** Takes the output as it comes, in place of `stdout`. */
  readonly onData?: (chunk: Buffer) => void;
}

// Inside a git hook these point at the hook's repository, and would win over the folder asked for.
const { GIT_DIR: _dir, GIT_WORK_TREE: _tree, GIT_INDEX_FILE: _index, ...INHERITED } = process.env;
const ENVIRONMENT: NodeJS.ProcessEnv = { ...INHERITED, GIT_TERMINAL_PROMPT: "0", GIT_OPTIONAL_LOCKS: "0", LC_ALL: "C" };

/** Even a partial clone then fetches nothing. The second is for a git too old to know the first. */
export const NO_NETWORK = { GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" };

export function goOffline(): void {
  Object.assign(ENVIRONMENT, NO_NETWORK);
}

export function isOffline(): boolean {
  return ENVIRONMENT.GIT_ALLOW_PROTOCOL === NO_NETWORK.GIT_ALLOW_PROTOCOL;
}

export function gitEnvironment(more?: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return { ...ENVIRONMENT, ...more };
}

export function runGit(
  folder: string,
  args: readonly string[],
  { input, onData }: GitOptions = {},
): Promise<GitResult> {
  return new Promise((resolve, reject) => {
    const child = spawn("git", ["-C", folder, ...args], { env: ENVIRONMENT });
    const [stdout, stderr]: [Buffer[], Buffer[]] = [[], []];
    child.stdout.on("data", (chunk: Buffer) => {
      try {
        if (onData) onData(chunk);
        else stdout.push(chunk);
      } catch (error) {
        child.kill();
        reject(error);
      }
    });
    child.stderr.on("data", (chunk: Buffer) => stderr.push(chunk));
    child.on("error", (error) =>
      reject(new UserError(`Cannot run git (${error.message}). Install it and put it on the PATH.`)),
    );
    child.on("close", (status) => {
      resolve({ ok: status === 0, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString().trim() });
    });
    // If git exits early, its status tells why.
    child.stdin.on("error", () => {});
    child.stdin.end(input);
  });
}

/** The output, or a `UserError` that starts with `failure` and ends with git's own words. */
export async function gitText(
  folder: string,
  args: readonly string[],
  failure: string,
  options?: GitOptions,
): Promise<string> {
  const { ok, stdout, stderr } = await runGit(folder, args, options);
  if (!ok) throw gitFailure(failure, stderr);
  return stdout.toString();
}

export function gitFailure(failure: string, stderr: string): UserError {
  // A remote's URL can carry a password.
  const said = stderr.replace(/^fatal: /, "").replace(/:\/\/[^/@\s]+@/g, "://");
  return new UserError(`${failure}: ${said.replace(/\s*\n\s*/g, " ")}`);
}

/** The trimmed output, or nothing if git fails. */
export async function tryGit(folder: string, args: readonly string[]): Promise<string | undefined> {
  const { ok, stdout } = await runGit(folder, args);
  return ok ? stdout.toString().trim() : undefined;
}

/** An older one takes `rev-parse --end-of-options` for a ref. */
const OLDEST_GIT = { major: 2, minor: 30 };

export async function checkGitVersion(): Promise<void> {
  const [version, major, minor] = /(\d+)\.(\d+)\S*/.exec((await tryGit(".", ["version"])) ?? "") ?? [];
  if (version && (Number(major) - OLDEST_GIT.major || Number(minor) - OLDEST_GIT.minor) < 0)
    throw new UserError(
      `weightdiff needs git ${OLDEST_GIT.major}.${OLDEST_GIT.minor} or later, and this is ${version}. Update git.`,
    );
}
