// A made-up repository with three releases and a pre-release. In the last, `plant` gains a storage item in one runtime.

import { createRepository } from "../../src/testing/git.ts";
import { flatPallet, fn, header, pallet, parts, reads, storage } from "../../src/testing/rust.ts";
import { path } from "./chain.ts";

const TREES = { "Orchard::Trees": [1] };

const orchard = (time, items) =>
  header() + pallet(storage(items) + fn("plant", parts(time, 100) + reads(Object.keys(items).length)));

export function createTagged() {
  const { folder, git, commit } = createRepository();
  const release = (tag, time, items) => {
    commit({
      [path("apple", "orchard")]: orchard(time, items),
      [path("apple", "market")]: flatPallet({ buy: 10_000 - time }),
      [path("quince", "orchard")]: orchard(500, TREES),
    });
    git("tag", "--annotate", "--message", tag, tag);
  };
  release("v1.2.0", 1_000, TREES);
  release("v1.9.0", 2_000, TREES);
  release("v1.10.0-rc1", 3_000, TREES);
  release("v1.10.0", 2_000, { ...TREES, "Orchard::Soil": [1] });
  return { folder, git };
}
