import { realpathSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { UserError } from "../../model/errors.ts";
import { type CommitInfo, type Revision, shortCommit } from "../../model/revision.ts";
import type { RefSuggestion } from "../../sources/clone-protocol.ts";
import { followLinks } from "../../sources/follow-links.ts";
import { selectFiles, slowPatternError } from "../../sources/path-pattern.ts";
import { isCommitId, type OnBlob, type Source, type TreeEntry, treeEntry, WORKTREE } from "../../sources/source.ts";
import { inTime } from "../deadline.ts";
import { StoredBlobs } from "./blobs.ts";
import { checkGitVersion, gitFailure, gitText, runGit, tryGit } from "./run.ts";
import { mayHideLaterBase } from "./shallow.ts";
import { Worktree } from "./worktree.ts";

/** Neither an option nor a range, nor the working tree. */
function isPlainRef(ref: string): boolean {
  return /^(?!.*\.\.)\w[\w./~^-]*$/.test(ref) && ref !== WORKTREE;
}

/** A local clone, read through git's object store. */
export class Repository implements Source {
  /** The top of the working tree, or the git folder of a bare clone. */
  readonly folder: string;
  readonly #worktree: Worktree | undefined;
  readonly #blobs: StoredBlobs;
  readonly #resolved: ReadonlyMap<string, string>;

  private constructor(folder: string, hasWorktree: boolean, resolved: ReadonlyMap<string, string>) {
    this.folder = folder;
    this.#worktree = hasWorktree ? new Worktree(folder) : undefined;
    this.#blobs = new StoredBlobs(folder);
    this.#resolved = resolved;
  }

  /** `refs` are resolved in the same call if they can be, since starting git takes longer than its answer. */
  static async open(path: string, refs: readonly string[] = []): Promise<Repository> {
    const plain = refs.filter(isPlainRef);
    const asked = [
      "--is-inside-work-tree",
      "--absolute-git-dir",
      ...plain.map((ref) => `${ref}^{commit}`),
      "--show-cdup",
    ];
    const [{ ok, stdout, stderr }] = await Promise.all([runGit(path, ["rev-parse", ...asked]), checkGitVersion()]);
    const [isInside, gitFolder = "", ...rest] = stdout.toString().split("\n");
    const commits = rest.splice(0, plain.length);
    if (plain.length > 0 && (!ok || stderr || !commits.every(isCommitId))) return Repository.open(path);
    if (!ok) throw gitFailure(`Cannot open \`${resolve(path)}\` as a git clone`, stderr);
    const folder = isInside === "true" ? resolve(realpathSync(path), rest[0] ?? "") : gitFolder;
    return new Repository(folder, isInside === "true", new Map(plain.map((ref, index) => [ref, commits[index] ?? ""])));
  }

  get name(): string {
    return basename(this.folder).replace(/\.git$/, "") || basename(dirname(this.folder));
  }

  get hasWorktree(): boolean {
    return this.#worktree !== undefined;
  }

  async resolve(ref: string): Promise<Revision> {
    if (ref === WORKTREE) {
      if (!this.#worktree) throw new UserError("A bare clone has no working tree. Give a branch, a tag or a commit.");
      return { ref, commit: null };
    }
    const known = this.#resolved.get(ref);
    if (known) return { ref, commit: known };
    if (/^[-^]|\p{Cc}/u.test(ref)) throw new UserError(`\`${ref}\` is not a ref. Give a branch, a tag or a commit.`);
    const { commit, isAmbiguous } = await this.#lookUp(ref);
    // git takes the tag, which is only safe if the branch agrees.
    if (isAmbiguous && (await this.findCommit(`heads/${ref}`)) !== commit) {
      throw new UserError(
        `\`${ref}\` is ambiguous in ${this.name}. Write \`heads/${ref}\`, \`tags/${ref}\` or \`remotes/${ref}\`.`,
      );
    }
    // `git checkout` finds a branch that only the remote has, and a CI clone has few others.
    const found = commit ?? (await this.findCommit(`refs/remotes/origin/${ref}`));
    if (found) return { ref, commit: found };
    throw new UserError(`Unknown ref \`${ref}\` in ${this.name}. ${await this.#adviceFor(ref)}`);
  }

  /** The commits of all the refs, in one call. Undefined if any is unusual, unknown or ambiguous: `resolve` says why. */
  async resolvePlain(refs: readonly string[]): Promise<string[] | undefined> {
    if (!refs.every(isPlainRef)) return undefined;
    const { ok, stdout, stderr } = await runGit(this.folder, ["rev-parse", ...refs.map((ref) => `${ref}^{commit}`)]);
    const commits = stdout.toString().trim().split("\n");
    return ok && !stderr && commits.length === refs.length && commits.every(isCommitId) ? commits : undefined;
  }

  async findCommit(ref: string): Promise<string | undefined> {
    return (await this.#lookUp(ref)).commit;
  }

  async #lookUp(ref: string): Promise<{ commit?: string; isAmbiguous: boolean }> {
    // `:/text` searches commit messages, and would take the suffix for part of the text.
    const name = ref.startsWith(":/") ? ref : `${ref}^{commit}`;
    const { ok, stdout, stderr } = await runGit(this.folder, ["rev-parse", "--verify", "--end-of-options", name]);
    const commit = stdout.toString().trim();
    if (!ok || !isCommitId(commit)) return { isAmbiguous: false };
    return { commit, isAmbiguous: !isCommitId(ref) && /refname .* is ambiguous/.test(stderr) };
  }

  async #adviceFor(ref: string): Promise<string> {
    if (await this.isShallow()) return `The clone is shallow: run \`${shallowFetch(ref)}\` first.`;
    const names = (await this.refs()).map(({ name }) => name);
    const near = names.filter((name) => name.toLowerCase().includes(ref.toLowerCase())).slice(0, 3);
    if (near.length > 0) return `Did you mean ${near.map((name) => `\`${name}\``).join(" or ")}?`;
    return "Check its spelling, or run `git fetch` in the clone.";
  }

  async isShallow(): Promise<boolean> {
    return (await tryGit(this.folder, ["rev-parse", "--is-shallow-repository"])) === "true";
  }

  async mergeBase(a: string, b: string): Promise<string> {
    const [base, isShallow] = await Promise.all([
      tryGit(this.folder, ["merge-base", objectId(a), objectId(b)]),
      this.isShallow(),
    ]);
    if (base && isShallow && (await mayHideLaterBase(this.folder, a, b, base))) {
      throw new UserError(
        `The merge base of ${shortCommit(a)} and ${shortCommit(b)} may lie in history that is missing. The clone is shallow: run \`git fetch --unshallow\` first.`,
      );
    }
    if (base) return base;
    const advice = isShallow ? "The clone is shallow: run `git fetch --unshallow`." : "Compare them with `..` instead.";
    throw new UserError(`${shortCommit(a)} and ${shortCommit(b)} have no common ancestor. ${advice}`);
  }

  async describe(commit: string): Promise<CommitInfo> {
    const args = ["log", "-1", "--no-show-signature", "--format=%cI%n%s", objectId(commit), "--"];
    const [date = "", subject = ""] = (await gitText(this.folder, args, "Cannot read the commit")).split("\n");
    return { subject, date };
  }

  async listFiles({ commit }: Revision, pathPattern: string): Promise<TreeEntry[]> {
    const select = async (tree: TreeEntry[]): Promise<TreeEntry[]> => {
      const followed = await followLinks(tree, commit, this);
      // The pattern may come from a stranger's link, and must not hang the server.
      return inTime(
        () => selectFiles(followed, pathPattern),
        () => slowPatternError(pathPattern),
      );
    };
    if (commit === null && this.#worktree) return this.#worktree.list(select);
    const listing = await gitText(
      this.folder,
      ["ls-tree", "-r", "-z", "--full-tree", objectId(commit)],
      "Cannot list the commit's files",
    );
    // Each is `MODE blob ID\tPATH`.
    return select(
      listing.split("\0").flatMap((line) => {
        const tab = line.indexOf("\t");
        return line.startsWith("blob", 7) ? treeEntry(line.slice(tab + 1), line.slice(12, tab), line.slice(0, 6)) : [];
      }),
    );
  }

  async readBlobs(requests: readonly { readonly id: string }[], onBlob: OnBlob): Promise<void> {
    const onDisk = this.#worktree?.blobs();
    const stored: string[] = [];
    for (const { id } of requests) {
      const bytes = onDisk?.get(id);
      if (bytes) onBlob(id, bytes);
      else stored.push(objectId(id));
    }
    await this.#blobs.read(stored, onBlob);
  }

  /** Newest first. */
  async refs(): Promise<RefSuggestion[]> {
    const format = "--format=%(refname) %(creatordate:short)";
    const { stdout } = await runGit(this.folder, [
      "for-each-ref",
      "--sort=-creatordate",
      format,
      "refs/heads",
      "refs/tags",
      "refs/remotes",
    ]);
    const refs = [...stdout.toString().matchAll(/^refs\/(\w+)\/(\S+) (.*)$/gm)];
    const uses = new Map<string, number>();
    for (const [, , name = ""] of refs) uses.set(name, (uses.get(name) ?? 0) + 1);
    return refs.map(([, group, name = "", date]) => ({
      name: uses.get(name) === 1 ? name : `${group}/${name}`,
      detail: `${group === "tags" ? "tag" : "branch"}, ${date}`,
    }));
  }
}

/** The fetch that brings `ref` into a shallow clone. */
function shallowFetch(ref: string): string {
  if (isCommitId(ref)) return `git fetch --depth=1 origin ${ref}`;
  if (/^[0-9a-f]{7,}$|[^\w./+-]/.test(ref)) return "git fetch --unshallow origin";
  const name = ref.replace(/^(refs\/)?(remotes\/)?origin\//, "");
  return `git fetch --depth=1 origin ${name}:${name.startsWith("refs/") ? name : `refs/remotes/origin/${name}`}`;
}

/** Only full ids reach git's command line, where nothing else could be told from an option. */
export function objectId(id: string | null): string {
  if (id === null || !isCommitId(id)) throw new UserError(`\`${id}\` is not a full object id.`);
  return id;
}
