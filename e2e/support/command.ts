import { execFile, spawn, spawnSync } from "node:child_process";
import { COMMAND } from "./servers.ts";

// Nothing in the surroundings may choose a token, a host, a proxy or a colour.
const BASE_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(GITHUB_|GITLAB_|GH_|CI_|NO_COLOR|FORCE_COLOR)|^(https?|no)_proxy$/i.test(name),
  ),
);

const wordsOf = (line) => (Array.isArray(line) ? line : line.split(" "));

export function run(cwd, line, { command = COMMAND, env } = {}) {
  return spawnSync(process.execPath, [command, ...wordsOf(line)], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
    env: { ...BASE_ENV, ...env },
  });
}

/** `script` is run by bash, where `weightdiff` is the built command. */
export function runInShell(cwd, script, env = {}) {
  const prelude = `set -o pipefail; weightdiff() { "${process.execPath}" "${COMMAND}" "$@"; };`;
  return spawnSync("bash", ["-c", prelude + script], { cwd, encoding: "utf8", env: { ...BASE_ENV, ...env } });
}

/** Both streams are taken for a terminal. */
const ON_TERMINAL = {
  NODE_OPTIONS: "--import=data:text/javascript,process.stdout.isTTY=process.stderr.isTTY=true",
  TERM: "xterm",
};

export function runOnTerminal(cwd, line, env = {}) {
  return run(cwd, line, { env: { ...ON_TERMINAL, ...env } });
}

export function startOnTerminal(cwd, line, env = {}) {
  return spawn(process.execPath, [COMMAND, ...wordsOf(line)], { cwd, env: { ...BASE_ENV, ...ON_TERMINAL, ...env } });
}

/** Every TLS connection goes to the test forge, whatever its host. Asynchronous, since the forge is in this process. */
function execWithForge(forge, file, args, env, cwd) {
  const preload = new URL("to-test-forge.mjs", import.meta.url);
  const options = {
    cwd,
    env: { ...BASE_ENV, ...env, TEST_FORGE_PORT: forge.port, NODE_OPTIONS: `--import=${preload}` },
  };
  return new Promise((resolve) => {
    execFile(file, args, options, (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }));
  });
}

export function runWithForge(forge, line, env = {}, cwd = undefined) {
  return execWithForge(forge, process.execPath, [COMMAND, ...wordsOf(line)], env, cwd);
}

/** As a CI runner runs a step. */
export function runStepWithForge(forge, script, env, cwd) {
  return execWithForge(forge, "bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", script], env, cwd);
}

export const extrinsics = ({ stdout }) => JSON.parse(stdout).rows.map((row) => row.extrinsic);
