// A made-up repository with every kind of request.
//
//   v1 ── moved ── merge ── squash     main
//    ├─ topic (#1) ── stacked (#2)
//    ├─ fork (#3, #4)      in no branch
//    ├─ merged (#5), squashed (#6)
//    └─ synced (#7)        has merged `moved`

import { createRepository } from "../../src/testing/git.ts";
import { flatPallet, fn, pallet, parts, reads, slope } from "../../src/testing/rust.ts";

export const path = (runtime, name) => `runtime/${runtime}/src/weights/pallet_${name}.rs`;

function orchard({ plant, perTree, extra }) {
  const harvest = parts(1_000_000, 100) + slope("t", perTree) + slope("f", 1_000);
  return pallet(
    `\t/// Storage: \`Orchard::Trees\` (r:1 w:0)\n${fn("harvest", harvest, { t: [0, 100], f: [0, 1000] })}`,
    fn("plant", plant),
    extra,
  );
}

export function createChain() {
  const { folder, git, commit } = createRepository();
  const single = (name, time) => ({ [path("quince", name)]: flatPallet({ [name]: time }) });
  const branch = (name, from, files) => {
    git("switch", "-qC", name, from);
    return commit(files, `Work on ${name}`);
  };
  const v1 = commit({
    [path("apple", "orchard")]: orchard({ plant: parts(670_000), perTree: 10_000, extra: fn("uproot", parts(5_000)) }),
    [path("quince", "market")]: flatPallet({ buy: 2_000_000, sell: 1_000_000, quote: 3_000 }),
    "runtime/apple/src/weights/mod.rs": "pub mod pallet_orchard;\n",
    ...Object.assign(
      {},
      ...["moved", "stacked", "fork", "merged", "squashed", "synced"].map((name) => single(name, 1_000)),
    ),
  });
  git("tag", "v1");
  const moved = commit(single("moved", 9_000));
  const topic = branch("topic", v1, {
    [path("apple", "orchard")]: orchard({
      plant: parts(26_800_000) + reads(1),
      perTree: 25_000,
      extra: fn("graft", parts(7_000)),
    }),
    [path("quince", "market")]: flatPallet({ buy: 1_500_000, sell: 1_010_000, quote: 3_000 }),
  });
  const [stacked, fork, merged, squashed] = ["stacked", "fork", "merged", "squashed"].map((name) =>
    branch(name, name === "stacked" ? topic : v1, single(name, 2_000)),
  );
  branch("synced", v1, single("synced", 2_000));
  git("merge", "-q", "--no-edit", moved);
  const synced = git("rev-parse", "HEAD");
  branch("broken", v1, {
    [path("quince", "market")]: pallet(
      fn("buy", "T::Fee::get()"),
      fn("sell", parts(2_000_000)),
      fn("quote", parts(3_000)),
    ),
  });
  git("switch", "-q", "main");
  git("merge", "-q", "--no-edit", merged);
  const merge = git("rev-parse", "HEAD");
  const squash = commit(single("squashed", 2_000));
  git("branch", "-D", "fork", "merged", "squashed");

  const request = (number, headRef, headSha, more = {}) => {
    git("update-ref", `refs/pull/${number}/head`, headSha);
    return {
      number,
      title: `Reweigh ${headRef}`,
      state: "open",
      baseRef: "main",
      baseSha: squash,
      headRef,
      headSha,
      ...more,
    };
  };
  const requests = [
    request(1, "topic", topic),
    request(2, "stacked", stacked, { baseRef: "topic", baseSha: topic }),
    request(3, "fork", fork, { fork: "visitor/chain" }),
    request(4, "fork", fork, { fork: "deleted" }),
    request(5, "merged", merged, { state: "merged", baseSha: moved, mergeCommitSha: merge }),
    request(6, "squashed", squashed, { state: "merged", baseSha: merge, mergeCommitSha: squash }),
    request(7, "synced", synced),
  ];
  return { folder, git, v1, topic, requests };
}

/** The extrinsics that `topic` changes, as the table lists them by default. */
export const TOPIC_ROWS = ["plant", "harvest", "buy", "graft", "uproot"];

/** 1,000 files of 5 functions, all changed by request #1. */
export function createLargeChain() {
  const { folder, git, commit } = createRepository();
  const files = (factor) =>
    Object.fromEntries(
      Array.from({ length: 1000 }, (_, i) => [
        path(`r${i % 10}`, i),
        flatPallet(
          Object.fromEntries(
            [0, 1, 2, 3, 4].map((j) => [`call_${i * 5 + j}`, 10_000 + i + factor * (1_000 + 2 * (i * 5 + j))]),
          ),
        ),
      ]),
    );
  const baseSha = commit(files(0));
  git("switch", "-qc", "topic");
  const headSha = commit(files(1));
  return {
    folder,
    requests: [{ number: 1, title: "Reweigh all", state: "open", baseRef: "main", baseSha, headRef: "topic", headSha }],
  };
}
