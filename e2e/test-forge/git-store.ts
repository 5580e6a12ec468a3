import { spawnSync } from "node:child_process";

/** Reads a real repository. Objects are remembered; refs are looked up afresh. */
export function openStore(gitDir) {
  const run = (args, input = "") => spawnSync("git", ["-C", gitDir, ...args], { input, maxBuffer: 2 ** 30 });
  const text = (...args) => {
    const { status, stdout } = run(args);
    return status === 0 ? stdout.toString().trim() : undefined;
  };
  const [trees, blobs] = [new Map(), new Map()];

  function entries(id, recursive) {
    const key = `${id} ${recursive}`;
    if (!trees.has(key)) {
      const listing = text("ls-tree", "-z", ...(recursive ? ["-r", "-t"] : []), "--end-of-options", id);
      const found = listing?.matchAll(/(\d+) (\w+) (\w+)\t([^\0]*)\0/g);
      trees.set(key, found && [...found].map(([, mode, type, sha, path]) => ({ mode, type, sha, path })));
    }
    return trees.get(key);
  }

  function load(ids) {
    const missing = ids.filter((id) => !blobs.has(id));
    if (missing.length === 0) return;
    const { stdout } = run(["cat-file", "--batch"], `${missing.join("\n")}\n`);
    let offset = 0;
    for (const id of missing) {
      const start = stdout.indexOf("\n", offset) + 1;
      const size = stdout.toString("utf8", offset, start - 1).split(" ")[2];
      blobs.set(id, size && stdout.subarray(start, start + Number(size)));
      offset = size ? start + Number(size) + 1 : start;
    }
  }

  function blob(id) {
    load([id]);
    return blobs.get(id);
  }

  return {
    entries,
    blob,
    blobAt(commit, path) {
      const all = entries(commit, true) ?? [];
      const index = all.findIndex((entry) => entry.path === path);
      if (index < 0) return undefined;
      // Its neighbours are about to be asked for, and starting git is the slow part.
      if (!blobs.has(all[index].sha)) load(all.slice(index, index + 200).map(({ sha }) => sha));
      return { oid: all[index].sha, bytes: blob(all[index].sha) };
    },
    preload: load,
    commit: (ref) => text("rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`),
    /** Newest first. */
    log: (...args) =>
      (text("log", "--format=%H %cI %P", ...args) ?? "")
        .split("\n")
        .filter(Boolean)
        .map((line) => line.trim().split(" "))
        .map(([sha, date, ...parents]) => ({ sha, date, parents })),
    message: (commit) => text("log", "-1", "--format=%B", commit),
    parents: (commit) => text("rev-parse", `${commit}^@`).split("\n").filter(Boolean),
    ancestors: (commit) => text("rev-list", commit).split("\n"),
    mergeBase: (a, b) => a && b && text("merge-base", a, b),
    refs: (group) => text("for-each-ref", "--format=%(refname:short)", `refs/${group}`).split("\n").filter(Boolean),
  };
}
