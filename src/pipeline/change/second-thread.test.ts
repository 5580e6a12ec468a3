import { expect, test } from "vitest";
import { loadParser } from "../../parse/index.ts";
import { config, own, runtime, weights } from "../../testing/chain.ts";
import { dbWeights, fn, pallet, parts } from "../../testing/rust.ts";
import { analyse, GRAMMAR, sourceOf } from "../../testing/weights.ts";
import { keyOf } from "../key.ts";
import { createInspectionService } from "./second-thread.ts";

const parser = loadParser(GRAMMAR);
const RUNTIMES = ["alpha", "beta", "gamma", "delta"];

/** Every runtime's source differs with `value`, which is its price for a read and a constant in one of its formulas. */
function workspace(value) {
  const code = `pub const K: u64 = ${value};\n${dbWeights("Db", value, 1)}${config("frame_system", "Db", "DbWeight")}
${config("pallet_a", own("pallet_a"))}${config("pallet_k", own("pallet_k"))}`;
  const files = {
    pallet_a: weights(),
    pallet_k: `pub struct WeightInfo<T>(T);\n${pallet(fn("k", parts("crate::K")))}`,
    pallet_unused: weights({ g: 5 }),
  };
  return Object.assign({}, ...RUNTIMES.map((name) => runtime(name, code, files)));
}

const createSource = () => sourceOf(workspace(2), workspace(700));

async function snapshotsOf(source, options) {
  const { input } = await analyse(source, options);
  return JSON.parse(keyOf(input));
}

/** In this process, but all that goes in or out is copied, as it is between threads. */
function threadOn(source) {
  const service = createInspectionService(source, parser);
  const thread = {
    hasEnded: false,
    prepare: (...args) => service.prepare(...structuredClone(args)),
    finish: async (tasks) => structuredClone(await service.finish(structuredClone(tasks))),
    end: () => {
      thread.hasEnded = true;
    },
  };
  return thread;
}

test.each(["affected", "everything"])("a second thread gives the snapshots of one, reading %s", async (scope) => {
  const source = createSource();
  const thread = threadOn(createSource());
  const finish = thread.finish;
  const inspected = [];
  thread.finish = async (tasks) => {
    const results = await finish(tasks);
    inspected.push(...results.old.inspections.keys());
    return results;
  };
  const snapshots = await snapshotsOf(source, { scope, startSecondThread: async () => thread });
  expect(snapshots).toEqual(await snapshotsOf(createSource(), { scope }));
  expect(inspected).toEqual(["alpha", "beta", "gamma"]);
  expect(thread.hasEnded).toBe(true);
});

const fail = () => Promise.reject(new Error("lost"));
const withoutBlobs = {
  async readBlobs(requests, onBlob) {
    for (const { id } of requests) onBlob(id, null);
  },
};

test.each([
  ["does not start", fail],
  ["fails while it prepares", async () => ({ ...threadOn(createSource()), prepare: fail })],
  ["fails while it finishes", async () => ({ ...threadOn(createSource()), finish: fail })],
  ["lacks the blobs", async () => threadOn(withoutBlobs)],
])("the first thread does the work if the second %s", async (_, start) => {
  let starts = 0;
  const startSecondThread = () => {
    starts++;
    return start();
  };
  const snapshots = await snapshotsOf(createSource(), { scope: "affected", startSecondThread });
  expect(snapshots).toEqual(await snapshotsOf(createSource(), { scope: "affected" }));
  expect(starts).toBe(1);
});
