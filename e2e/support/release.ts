// A made-up release with something for every part of the review, and gas schedules beside it.

import { createRepository } from "../../src/testing/git.ts";
import {
  DISABLED,
  dbWeights,
  flatPallet,
  fn,
  fuelCosts,
  header,
  light,
  lockfile,
  moveSchedule,
  pallet,
  parts,
  reads,
  slope,
  storage,
} from "../../src/testing/rust.ts";
import { path } from "./chain.ts";

function files(isNew) {
  const top = header(isNew ? { date: "2026-02-02", cpu: "Pear 2" } : {});
  const many = Array.from({ length: 30 }, (_, i) => [`call_${i}`, 1e6 * (isNew ? 1.18 + (i % 5) / 100 : 1)]);
  return {
    "Cargo.lock": lockfile([
      ["pallet-quiet", isNew ? "2.0.0" : "1.0.0"],
      ["pallet-gate", isNew ? "4.0.0" : "3.0.0"],
    ]),
    "runtime/apple/src/lib.rs":
      "use weights::FastDbWeight;\nimpl frame_system::Config for Runtime { type DbWeight = FastDbWeight; }",
    "runtime/apple/src/weights/fastdb_weights.rs": dbWeights("FastDbWeight", 13_701, 33_060),
    [path("apple", "many")]: top + flatPallet(Object.fromEntries(many)),
    [path("apple", "quiet")]: header() + flatPallet({ idle: 0 }),
    [path("apple", "gate")]:
      top +
      pallet(
        isNew ? storage({ "Gate::Keys": [1] }) + fn("enter", parts(2e6) + reads(1)) : fn("enter", parts(1e6)),
        fn("leave", isNew ? DISABLED : parts(1e6)),
        fn("sweep", parts(0) + slope("n", 1e10), { n: [0, 100] }),
      ),
    "vm/src/default_gas_costs.rs": fuelCosts({ burn: isNew ? 126 : 35, hash: light(10, isNew ? 200 : 100) }),
    "move/src/gas_schedule.rs": moveSchedule({ instrs: { "MoveTo(Index::new(0))": isNew ? "13, 1" : "825, 1" } }),
  };
}

export function createRelease() {
  const { folder, git, commit } = createRepository();
  for (const [tag, isNew] of [
    ["v1", false],
    ["v2", true],
  ])
    git("tag", tag, commit(files(isNew)));
  return { folder };
}

export const WEIGHTS_ONLY = "runtime/**/weights/*.rs";
