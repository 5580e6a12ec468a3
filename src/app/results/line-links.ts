import type { Comparison } from "../../compare/types.ts";
import type { Side } from "../../model/revision.ts";
import { lineUrl, type RepositoryAddress } from "../../sources/forge/address.ts";

/** The forge's page for a line of one side, if there is a forge and a commit. */
export type LinkTo = (side: Side, path: string, line: number) => string | undefined;

export function lineLinker(comparison: Comparison, repository: RepositoryAddress | undefined): LinkTo {
  return (side, path, line) => {
    const commit = comparison[side]?.commit;
    return repository && commit ? lineUrl(repository, commit, path, line) : undefined;
  };
}
