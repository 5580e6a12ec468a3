import { gitText } from "./run.ts";

/**
 * Whether history that a shallow clone lacks could hold a later common ancestor than `base`. It cannot if every line
 * from the two commits is whole until it joins the history of `base`.
 */
export async function mayHideLaterBase(folder: string, a: string, b: string, base: string): Promise<boolean> {
  if (base === a || base === b) return false;
  const failure = "Cannot read the clone's history";
  const ends = await gitText(folder, ["rev-list", "--max-parents=0", a, b, `^${base}`], failure);
  for (const end of ends.split("\n").filter(Boolean)) {
    // Where the history was cut, the commit itself still names its parents.
    if (/^tree \w+\nparent /.test(await gitText(folder, ["cat-file", "commit", end], failure))) return true;
  }
  return false;
}
