// Words for the parts of a change that were not looked at.

import {
  addedCallsWithoutNumber,
  type ComparedCall,
  type Comparison,
  newlyUnreadPallets,
} from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { baseName, type Place } from "../../model/location.ts";
import { listOf, namesOf } from "../../model/number-text.ts";

const NAMED = 12;

export function describeBlindSpots(comparison: Comparison): string[] {
  const { unsearched, doubtfulRenames } = comparison;
  return [
    unsearched.length > 0 &&
      `Edited weight annotations were not looked for in ${namesOf(unsearched, 3)}, which were not downloaded. Compare in a clone to read them all.`,
    doubtfulRenames.length > 0 &&
      `Added files have many of the functions of ${fileNames(doubtfulRenames, comparison)}, but none is a sure match, so they count as removed and added. Compare such a pair as two files to see what changed.`,
    ...describeUnpriced(addedCallsWithoutNumber(comparison)),
    ...describeUnreadPallets(comparison),
  ].filter((sentence) => sentence !== false);
}

/** One sentence for each reason. */
export function describeUnpriced(calls: readonly ComparedCall[]): string[] {
  return Array.from(
    groupBy(calls, ({ reason }) => reason),
    ([reason, alike]) => {
      const names = [...new Set(alike.map(({ pallet, extrinsic }) => `${pallet}::${extrinsic}`))];
      return `${namesOf(names, NAMED)} ${names.length > 1 ? "have" : "has"} no number: ${reason}.`;
    },
  );
}

function describeUnreadPallets(comparison: Comparison): string[] {
  const sentences = newlyUnreadPallets(comparison).map(
    ({ pallet, new: next }) => `Some calls of \`${pallet}\` may be missing: ${next?.unread}.`,
  );
  return [...new Set(sentences)];
}

/** Such as "`xcm/mod.rs` (kusama and polkadot)": each name once, with the runtimes that have such a file. */
function fileNames(paths: readonly string[], { files, runtimes }: Comparison): string {
  const nameOf = ({ file, pallet }: Place): string => (file.endsWith(`${pallet}.rs`) ? `${pallet}.rs` : file);
  const listed = files.filter(({ file }) => paths.includes(file));
  const names = [...groupBy(listed, nameOf)].map(([name, namesakes]) => {
    // A file that goes by its whole path needs no runtime.
    const where = namesakes
      .filter(({ file }) => file !== name)
      .map(({ runtime }) => runtimes.get(runtime) || baseName(runtime))
      .filter(Boolean);
    return `\`${name}\`${where.length > 0 ? ` (${listOf(where, NAMED)})` : ""}`;
  });
  return listOf(names, NAMED);
}
