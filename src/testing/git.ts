import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const env = {
  ...process.env,
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.test",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.test",
};

const scratch = [];

export function scratchFolder() {
  scratch.push(realpathSync(mkdtempSync(join(tmpdir(), "weightdiff-"))));
  return scratch.at(-1);
}

export function removeScratchFolders() {
  for (const folder of scratch.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** Null deletes a file. */
export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    if (text === null) rmSync(join(folder, path));
    else writeFileSync(join(folder, path), text);
  }
  return folder;
}

export function gitIn(folder) {
  return (...args) => execFileSync("git", ["-C", folder, ...args], { env, encoding: "utf8", stdio: "pipe" }).trim();
}

export function createRepository() {
  const folder = writeFiles(join(scratchFolder(), "chain"), { "README.md": "A made-up chain.\n" });
  const git = gitIn(folder);
  git("init", "--quiet", "--initial-branch=main");
  const commit = (files, message = "Change weights") => {
    writeFiles(folder, files);
    git("add", "--all");
    git("commit", "--quiet", "--allow-empty", "--message", message);
    return git("rev-parse", "HEAD");
  };
  return { folder, git, commit };
}
