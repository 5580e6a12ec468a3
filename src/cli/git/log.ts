import { UserError } from "../../model/errors.ts";
import { type DatedRevision, shortCommit } from "../../model/revision.ts";
import { type Log, MOST_REVISIONS, utcDate } from "../../sources/log.ts";
import { objectId, type Repository } from "./repository.ts";
import { gitText } from "./run.ts";

const FAILURE = "Cannot read the clone's history";
const SHALLOW = "The clone is shallow and ends here: run `git fetch --unshallow`.";
/** The starred fields are those of an annotated tag's commit. A tag of anything else has no date. */
const TAG_FORMAT =
  "%(refname:lstrip=2) %(if)%(*objectname)%(then)%(*objectname) %(*committerdate:unix)%(else)%(objectname) %(committerdate:unix)%(end)";

const dateOf = (seconds: string): string => utcDate(Number(seconds) * 1_000);

export function cloneLog(repository: Repository): Required<Log> {
  const lines = async (...args: string[]): Promise<string[][]> =>
    (await gitText(repository.folder, args, FAILURE)).split("\n").flatMap((line) => (line ? [line.split(" ")] : []));
  const log = (...args: string[]): Promise<string[][]> =>
    lines("--literal-pathspecs", "log", "--no-show-signature", "--format=%H %ct %P", ...args);
  const commitOf = async (ref: string): Promise<string> => objectId((await repository.resolve(ref)).commit);

  async function find(ref: string): Promise<DatedRevision> {
    try {
      const { commit } = await repository.resolve(ref);
      const [[, seconds] = []] = commit ? await log("-1", commit, "--") : [];
      return { ref, commit, date: seconds ? dateOf(seconds) : null };
    } catch (error) {
      // In a full clone an unknown ref is a slip of the pen, which a gap would hide.
      if (!(error instanceof UserError) || !(await repository.isShallow())) throw error;
      return { ref, commit: null, date: null, gap: error.message };
    }
  }

  return {
    find,
    async findAll(refs) {
      const commits = await repository.resolvePlain(refs);
      if (!commits) return Promise.all(refs.map(find));
      const found = await log("--no-walk", ...commits, "--");
      const dates = new Map(found.map(([commit, seconds = ""]) => [commit, dateOf(seconds)]));
      return refs.map((ref, index) => ({
        ref,
        commit: commits[index] ?? null,
        date: dates.get(commits[index]) ?? null,
      }));
    },
    async tags() {
      const tags = (await lines("for-each-ref", `--format=${TAG_FORMAT}`, "refs/tags")).map(
        async ([ref = "", commit = "", seconds]): Promise<DatedRevision[]> => {
          if (seconds) return [{ ref, commit, date: dateOf(seconds) }];
          const nested = await repository.findCommit(`refs/tags/${ref}`);
          return nested ? [{ ...(await find(nested)), ref }] : [];
        },
      );
      return (await Promise.all(tags)).flat();
    },
    async commits({ from, to, path }, most) {
      if (!Number.isInteger(most) || most < 1 || most > MOST_REVISIONS + 1)
        throw new UserError(`\`${most}\` is not a number of commits that a history can have.`);
      const start = from ? await find(from) : undefined;
      const range = [await commitOf(to), ...(start && !start.gap ? [`^${objectId(start.commit)}`] : [])];
      const found = await log(
        "--first-parent",
        `--max-count=${most}`,
        ...range,
        ...(path ? ["--follow", "--", path] : ["--"]),
      );
      const revisions = found.map(([commit = "", seconds = ""]) => ({
        ref: shortCommit(commit),
        commit,
        date: dateOf(seconds),
      }));
      const isCutOff = found.length > 0 && found.length < most && !found.at(-1)?.[2] && (await repository.isShallow());
      const gap = isCutOff ? [{ ref: from || "earlier", commit: null, date: null, gap: SHALLOW }] : [];
      return [...gap, ...revisions.reverse()];
    },
  };
}
