// A history of all tags, or of the two sides in a repository that has fewer.

import { execFileSync } from "node:child_process";
import { COMMAND, median, REPORT_MEMORY, timerIn, WEIGHT_PATH } from "./command.mjs";

const FLOOR = `pattern=$1; shift; for ref; do git ls-tree -r "$ref"; done | grep -E "$pattern" | awk '{ print $3 }' | sort -u | git cat-file --batch | wc -c`;

export function timeHistory({ folder, old, next }, runs) {
  const tags = execFileSync("git", ["-C", folder, "tag"], { encoding: "utf8" }).split("\n").filter(Boolean);
  const hasTags = tags.length > 2;
  const refs = hasTags ? tags.slice(-500) : [old, next];
  const history = [COMMAND, "history", ...(hasTags ? ["--tags", "*", "--pre-releases", "--last", "500"] : refs)];
  const run = timerIn(folder);
  const { stderr } = run(process.execPath, ["--import", REPORT_MEMORY, ...history]);
  const rounds = Array.from({ length: runs }, () => [
    run("sh", ["-c", FLOOR, "floor", WEIGHT_PATH, ...refs]),
    run(process.execPath, history),
  ]);
  const [floor, command] = [0, 1].map((index) => median(rounds.map((round) => round[index].milliseconds)));
  return { refs, floor, command, megabytes: (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6 };
}
